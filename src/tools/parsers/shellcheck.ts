import { at, diagnosticOf, matching, PATH, records, type Diagnostic, type Parser } from './parser.ts';

const gcc = matching(
  String.raw`^(?<file>${PATH}):(?<line>\d+):(?<column>\d+): (?<level>error|warning|note): (?<message>.+) \[(?<code>SC\d+)\]$`,
);

// In a.sh line 2:
// cd $1
//    ^-- SC2086 (info): Double quote to prevent globbing and word splitting.
function terminal(output: string): Diagnostic[] {
  let place: Record<string, string> | undefined;
  return output.split('\n').flatMap((line) => {
    place = /^In (?<file>.+) line (?<line>\d+):$/.exec(line)?.groups ?? place;
    const found = /^\s*\^-*\^? (?<code>SC\d+)(?: \((?<level>\w+)\))?: (?<message>.+)/.exec(line)?.groups;
    return found ? [diagnosticOf({ ...place, ...found, column: line.indexOf('^') + 1 })] : [];
  });
}

export const shellcheck: Parser = {
  text: (output) => [...terminal(output), ...gcc(output)],
  json: (value) =>
    records(at(value, 'comments') ?? value, ['file', 'code', 'level', 'endLine'], (item) => ({
      ...item,
      code: `SC${String(item.code)}`,
    })),
};
