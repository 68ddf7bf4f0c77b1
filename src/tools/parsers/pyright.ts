import { at, matching, PATH, plusOne, records, type Parser } from './parser.ts';

// A message goes on in lines that are indented further, and its rule ends the last of them.
const lines = matching(
  String.raw`^ *(?<file>${PATH}\.(?:pyi?|ipynb))(?::(?<line>\d+):(?<column>\d+) -|(?<=^  .*):? -?) ?(?<level>error|warning|information): (?<message>.+(?:\n {2}[ \xa0]{2}.+)*)`,
);

export const pyright: Parser = {
  text: (output) =>
    lines(output).map((diagnostic) => {
      const [, message = diagnostic.message, code] = /^([^]*) \((report\w+)\)$/.exec(diagnostic.message) ?? [];
      return { ...diagnostic, message, code };
    }),
  json: (value) =>
    records(at(value, 'generalDiagnostics'), ['severity', 'message'], (item) => ({
      file: item.file,
      line: plusOne(at(item, 'range.start.line')),
      column: plusOne(at(item, 'range.start.character')),
      level: item.severity,
      code: item.rule,
      message: item.message,
    })),
  clean: /^0 errors, 0 warnings/m,
};
