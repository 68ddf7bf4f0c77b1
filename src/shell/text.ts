// Lines, words and backslash escapes, as Unix programs read and print them.

export const linesIn = (text: string): string[] => (text ? text.replace(/\n$/, '').split('\n') : []);
export const asLines = (items: string[]): string => items.map((item) => `${item}\n`).join('');

const QUOTED_WORD = /(?:"[^"\n]*"|'[^'\n]*'|\\.|\S)+/g;
const QUOTING = /"([^"]*)"|'([^']*)'|\\(.)/g;

/** As xargs and shlex split: `a "b c"` has two words, and nothing is expanded. */
export const quotedWordsIn = (text: string): string[] =>
  (text.match(QUOTED_WORD) ?? []).map((word) => word.replace(QUOTING, '$1$2$3'));

/** `\x41`, `\u0041`, `\101` or `\n` */
const ESCAPE = /\\(?:x([\da-f]{1,2})|u([\da-f]{4})|(0?[0-7]{1,3})|(.))/gis;
const ESCAPED_LETTERS: Record<string, string> = {
  n: '\n',
  t: '\t',
  r: '\r',
  e: '\x1b',
  a: '\x07',
  b: '\b',
  f: '\f',
  v: '\v',
  '\\': '\\',
};

export function unescaped(text: string): string {
  return text.replace(ESCAPE, (escape, hex?: string, wide?: string, octal?: string, letter?: string) => {
    if (letter !== undefined) return ESCAPED_LETTERS[letter] ?? escape;
    return String.fromCharCode(octal ? parseInt(octal, 8) : parseInt(hex ?? wide ?? '', 16));
  });
}
