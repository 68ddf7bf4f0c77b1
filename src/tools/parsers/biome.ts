import { annotations } from './annotations.ts';
import { at, matching, PATH, records, type Diagnostic, type Parser } from './parser.ts';

const LEVELS: Record<string, string> = {
  '×': 'error',
  '✖': 'error',
  '!': 'warning',
  '⚠': 'warning',
  i: 'info',
  ℹ: 'info',
};

// a.js:2:7 lint/suspicious/noDoubleEquals  FIXABLE  ━━━━━━
//
//   × Using == may be unsafe.
const lines = matching(
  String.raw`^(?<file>${PATH})(?::(?<line>\d+):(?<column>\d+))? (?<code>[a-z][\w/]+) +(?:[A-Z]+ +)*━+\n\n +(?<level>[×✖!⚠iℹ]) (?<message>.+)`,
);

const named = (diagnostic: Diagnostic): Diagnostic => ({ ...diagnostic, alias: diagnostic.code?.split('/').at(-1) });

export const biome: Parser = {
  text: (output) =>
    [...lines(output).map((each) => ({ ...each, level: LEVELS[each.level ?? ''] })), ...annotations(output)].map(named),
  // Older releases give a byte range in place of a line, and the message as `description`.
  json: (value) =>
    records(at(value, 'diagnostics'), ['category', 'severity'], (item) => ({
      file: at(item, 'location.path.file') ?? at(item, 'location.path'),
      line: at(item, 'location.start.line'),
      column: at(item, 'location.start.column'),
      level: item.severity,
      code: item.category,
      message: item.description ?? item.message,
    }))?.map(named),
  clean: /^Checked \d+ files? in .*$(?!\nFound \d+ (?:error|warning))/m,
};
