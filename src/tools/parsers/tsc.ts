import { matching, PATH, type Parser } from './parser.ts';

const REST = String.raw`(?<level>error|warning) (?<code>TS\d+): (?<message>.+(?:\n {2,}\S.*)*)`;

export const tsc: Parser = {
  text: matching(
    String.raw`^(?<file>${PATH})\((?<line>\d+),(?<column>\d+)\): ${REST}`,
    String.raw`^(?<file>${PATH}):(?<line>\d+):(?<column>\d+) - ${REST}`,
    `^${REST}`,
  ),
  clean: /Found 0 errors/,
};
