import { endWithout, whitespaceRule } from './whitespace-rule.ts';

const MARKDOWN = /\.(?:md|mdx|mdc|markdown|[qr]md)$/i;

/** The line without its trailing blanks, unless they mean something. */
function trimmed(line: string, isMarkdown: boolean): string {
  const content = line.slice(0, endWithout(line, '\r'));
  const end = endWithout(content, ' \t\r');
  const isHardBreak = isMarkdown && end > 0 && content.endsWith('  ');
  // Without the blank, the backslash would join two lines.
  const followsBackslash = content[end - 1] === '\\';
  if (end === content.length || isHardBreak || followsBackslash) return line;
  return content.slice(0, end) + line.slice(content.length);
}

export const trailingWhitespace = whitespaceRule({
  id: 'format.trailing_whitespace',
  // A blank is part of the value in .properties, of a key mapping in .vim, and of the expected output in cram's .t.
  spares: /\.(?:properties|vim|t)$/i,
  find(text, path) {
    if (!/[ \t]\r*$/m.test(text)) return [];
    const isMarkdown = MARKDOWN.test(path);
    return text.split('\n').flatMap((line, index) => {
      const kept = trimmed(line, isMarkdown);
      if (kept === line) return [];
      return [{ message: 'the line ends in blanks', line: index + 1, column: endWithout(kept, '\r') + 1 }];
    });
  },
  fix(text, path) {
    const isMarkdown = MARKDOWN.test(path);
    return text
      .split('\n')
      .map((line) => trimmed(line, isMarkdown))
      .join('\n');
  },
});
