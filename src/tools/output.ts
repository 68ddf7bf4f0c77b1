// Makes what a program printed fit to be shown.
import { redact } from '../system/secrets.ts';
import { clip } from '../system/text.ts';
import type { Place } from './adapter.ts';

const [FIRST_LINES, LAST_LINES] = [10, 30];
export const LEFT_OUT = 'lines left out …';

export const withoutColour = (text: string): string =>
  process.getBuiltinModule('node:util').stripVTControlCharacters(text);

/** A path in the snapshot is given as the user's own. */
export const withoutSnapshot = (text: string, { directory, root }: Place): string => text.replaceAll(directory, root);

/** A compiler says the most at its start, and a test runner at its end. */
export function lastWords(output: string): string {
  const lines = redact(withoutColour(output)).trimEnd().split(/\r?\n/);
  const left = lines.length - FIRST_LINES - LAST_LINES;
  if (left > 1) lines.splice(FIRST_LINES, left, `… ${left} ${LEFT_OUT}`);
  return lines.map((line) => clip(line.slice(line.lastIndexOf('\r') + 1), 300)).join('\n');
}
