import { matching, PATH, plusOne, records, type Parser } from './parser.ts';

const PLACE = String.raw`(?<file>${PATH}\.pyi?)(?::(?<line>\d+)(?::(?<column>\d+))?(?::\d+:\d+)?)?`;
// --pretty wraps a message, and quotes the source below it.
const WRAPPED = String.raw`(?:\n(?!    |${PATH}\.pyi?:).+){0,20}?`;

const lines = matching(String.raw`^${PLACE}: (?<level>error|warning):(?<message>.*${WRAPPED}\s\[[a-z][a-z-]+\]$|.+)`);

export const mypy: Parser = {
  text: (output) =>
    lines(output).map((diagnostic) => {
      const whole = diagnostic.message
        .split('\n')
        .map((line) => line.trim())
        .join(' ');
      const [, message = whole, code] = /^(.*\S) +\[([a-z][a-z-]+)\]$/.exec(whole) ?? [];
      return { ...diagnostic, message, code };
    }),
  json: (value) =>
    records(value, ['file', 'hint', 'severity'], (item) =>
      item.severity === 'note' ? [] : { ...item, column: plusOne(item.column), level: item.severity },
    ),
  clean: /^Success: no issues found/m,
};
