import { at, belowHeadings, matching, PATH, records, type Parser } from './parser.ts';

const CODE = String.raw`(?<code>[A-Z]+\d+(?= )|[a-z]+(?:-[a-z]+)*(?=:)):? (?:\[\*\] )?`;
const FILE = String.raw`(?<file>${PATH})(?::cell \d+)?:(?<line>\d+):(?<column>\d+)`;
const PYTHON = String.raw`(?=[^:\n]*\.(?:pyi?|ipynb|toml):)`;

const lines = matching(
  // F401 [*] `os` imported but unused
  //  --> a.py:1:8
  String.raw`^(?!error:|warning:)${CODE}(?<message>.+)\n *--> ${FILE}$`,
  String.raw`^(?<level>error|warning)\[(?<code>[\w-]+)\](?:\[\*\])?:? (?:\[\*\] )?(?<message>.+)\n *--> ${PYTHON}${FILE}$`,
  String.raw`^${PYTHON}${FILE}: (?!error:|warning:|note:|[CRWEFI]\d{4}:)${CODE}(?<message>.+)`,
  String.raw`^${FILE}: (?<message>SyntaxError: .+)`,
  String.raw`^(?<message>Would reformat): (?<file>.+)`,
  String.raw`^error: Failed to parse ${FILE}: (?<message>.+)`,
);
const grouped = belowHeadings(
  /^(?<file>\S.*\.(?:pyi?|ipynb)):$/,
  new RegExp(String.raw`^ +(?:cell \d+:)?(?<line>\d+):(?<column>\d+) +${CODE}(?<message>.+)`),
);

export const ruff: Parser = {
  text: (output) => [...lines(output), ...grouped(output)],
  json: (value) =>
    records(value, ['filename', 'location', 'code'], (item) => ({
      file: item.filename,
      line: at(item, 'location.row'),
      column: at(item, 'location.column'),
      level: item.severity,
      code: item.code,
      alias: item.name,
      message: item.message,
    })),
  clean: /^All checks passed!|^Found \d+ errors? \(\d+ fixed, 0 remaining\)|^\d+ files? (?:already|left|reformatted)/m,
};
