import { belowHeadings, matching, PATH, type Parser } from './parser.ts';

const REST = String.raw`(?<message>\S.*?(?<=\S)) +\((?<code>[a-z-]+)\)$`;

const standard = belowHeadings(
  /^(?<file>\S.*)$/,
  new RegExp(String.raw`^ +(?<line>\d+):(?<column>\d+) +(?<level>error|warning) +${REST}`),
);
const lines = matching(
  String.raw`^(?<file>${PATH}):(?<line>\d+):(?<column>\d+): \[(?<level>error|warning)\] ${REST}`,
  // Its default format in GitHub Actions.
  String.raw`^::(?<level>error|warning) file=(?<file>.+?),line=(?<line>\d+),col=(?<column>\d+)::\d+:\d+ \[(?<code>[a-z-]+)\] (?<message>.+)`,
);

export const yamllint: Parser = { text: (output) => [...standard(output), ...lines(output)] };
