import { isTable, uniqueBy } from '../../system/values.ts';
import { at, matching, PATH, records, type Diagnostic, type Parser } from './parser.ts';

const PLACED = String.raw`^(?<file>${PATH}\.(?:go|mod)):(?<line>\d+)(?::(?<column>\d+))?: `;

const lines = matching(
  String.raw`${PLACED}(?<message>.*(?:\n\t.*)*?) \((?<code>[a-z][a-z\d_]+)\)$`,
  // The compiler's complaints about a package come as one issue of several lines.
  String.raw`^${PATH}:\d+: : # .*(?<message>(?:\n.+){1,40}?) \((?<code>typecheck)\)$`,
);
const compilerLines = matching(`${PLACED}(?<message>.+)`);

/** `SA4006: …` from staticcheck, or `G104: …` from gosec, can be mapped by that code too. */
function refined(issue: Diagnostic): Diagnostic[] {
  const inner = issue.code === 'typecheck' ? compilerLines(issue.message) : [];
  if (inner.length > 0) return inner.map((each) => ({ ...each, code: issue.code }));
  return [{ ...issue, alias: /^([A-Z]+\d+):/.exec(issue.message)?.[1] }];
}

export const golangciLint: Parser = {
  text(output) {
    const found = lines(output).flatMap(refined);
    return uniqueBy(found, (each) => `${each.file}:${each.line}:${each.column}:${each.message}`);
  },
  json: (value) =>
    isTable(value) && 'Issues' in value
      ? records(value.Issues ?? [], ['FromLinter'], (item) => ({
          file: at(item, 'Pos.Filename'),
          line: at(item, 'Pos.Line'),
          column: at(item, 'Pos.Column'),
          level: { high: 'error', medium: 'error', low: 'warning' }[String(item.Severity)] ?? item.Severity,
          code: item.FromLinter,
          message: item.Text,
        }))?.flatMap(refined)
      : undefined,
  clean: /^0 issues\.$/m,
};
