import { at, matching, PATH, plusOne, records, type Diagnostic, type Parser } from './parser.ts';

const LEVELS: Record<string, string> = { F: 'fatal', E: 'error', W: 'warning', R: 'warning', C: 'warning', I: 'info' };

const withLevel = (diagnostic: Diagnostic): Diagnostic => ({
  ...diagnostic,
  level: LEVELS[diagnostic.code?.[0] ?? ''],
});

// Some messages quote code, so that the symbol comes several lines later.
const lines = matching(
  String.raw`^(?<file>${PATH}):(?<line>\d+):(?<column>\d+): (?<code>[CRWEFI]\d{4}): (?<message>.*(?:\n(?!${PATH}:\d+:\d+: ).*){0,200}?) \((?<alias>[a-z][a-z\d-]+)\)$`,
);

export const pylint: Parser = {
  text: (output) => lines(output).map((each) => withLevel({ ...each, column: plusOne(each.column ?? 0) })),
  json: (value) =>
    records(at(value, 'messages') ?? value, ['symbol', 'path'], (item) => ({
      file: item.path,
      line: item.line,
      column: plusOne(item.column),
      code: item.messageId ?? item['message-id'],
      alias: item.symbol,
      message: item.message,
    }))?.map(withLevel),
  clean: /^Your code has been rated at 10\.00/m,
};
