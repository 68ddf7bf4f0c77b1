// Keeps users' text as text when it is set into Markdown that agents load.
import { oneLine } from '../system/text.ts';

export function codeSpan(text: string): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longest + 1);
  const padding = text.startsWith('`') || text.endsWith('`') ? ' ' : '';
  return fence + padding + text + padding + fence;
}

/**
 * One line. Outside code spans, Claude and Gemini would read `@word` as a file to import,
 * and Claude drops what follows `<!--`.
 */
export function inlineText(text: string): string {
  return oneLine(text).replace(/(`+).*?\1|(?<=^|\s)@[^\s`]*[\w/]|<!--/g, (match) =>
    match.startsWith('`') ? match : `\`${match}\``,
  );
}

export function linkText(text: string): string {
  return inlineText(text).replace(/[[\]]/g, '\\$&');
}
