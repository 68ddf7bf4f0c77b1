import { matching, PATH, records, type Parser } from './parser.ts';

export const actionlint: Parser = {
  text: matching(
    String.raw`^(?<file>${PATH}\.ya?ml):(?<line>\d+):(?<column>\d+): (?<message>.+) \[(?<code>[a-z-]+)\]$`,
  ),
  json: (value) => records(value, ['kind', 'message'], (item) => ({ ...item, file: item.filepath, code: item.kind })),
};
