// Rendered Markdown, as the planned files that hold it.
import type { PlannedFile } from '../model/plan.ts';
import type { Settings } from '../source/config-schema.ts';
import { blockHeader, fileHeader } from './header.ts';

export function wholeDoc(settings: Settings, path: string, body: string): PlannedFile {
  return { path, group: 'docs', content: `${fileHeader(settings, 'markdown')}${body.trimEnd()}\n` };
}

/** Where the user keeps a file of this name, it gets `block` in place of `body`. */
export function sharedDoc(
  settings: Settings,
  path: string,
  body: string,
  block: () => string,
  imports: string[] = [],
): PlannedFile {
  const headed = (text: string): string => text && blockHeader(settings) + text.trimEnd();
  return {
    ...wholeDoc(settings, path, imports.length > 0 ? `${imports.join('\n')}\n\n${body}` : body),
    blocks: { imports, managed: () => headed(block()) },
  };
}
