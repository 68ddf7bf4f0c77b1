import { matching, PATH, records, type Parser } from './parser.ts';

export const hadolint: Parser = {
  text: matching(
    String.raw`^(?<file>${PATH}):(?<line>\d+) (?<code>(?:DL|SC)\d+) (?<level>error|warning|info|style): (?<message>.+)`,
    String.raw`^(?<file>${PATH}):(?<line>\d+):(?<column>\d+) (?<message>unexpected .+)`,
  ),
  json: (value) => records(value, ['file', 'code', 'level'], (item) => item),
};
