import { lineEndOf, positionAt } from '../../system/text.ts';
import { endWithout, whitespaceRule } from './whitespace-rule.ts';

function withOneNewline(text: string, path: string): string {
  const end = endWithout(text, '\r\n');
  const first = text.indexOf('\n', end);
  // Lines that end in a bare CR are not this rule's to change.
  if (end === 0 || (first < 0 && end < text.length)) return text;
  if (first < 0) return text + lineEndOf(text);
  // A YAML block that starts with `|+` keeps its empty lines.
  return first === text.length - 1 || (/\.ya?ml$/i.test(path) && /[|>]\d?\+/.test(text))
    ? text
    : text.slice(0, first + 1);
}

export const finalNewline = whitespaceRule({
  id: 'format.final_newline',
  find(text, path) {
    const { length } = withOneNewline(text, path);
    if (length === text.length) return [];
    const message = length > text.length ? 'the last line has no line end' : 'the file ends in empty lines';
    return [{ message, ...positionAt(text, Math.min(length, text.length)), key: message }];
  },
  fix: withOneNewline,
});
