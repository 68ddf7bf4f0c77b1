import { matching, PATH, type Parser } from './parser.ts';

const lines = matching(
  String.raw`^(?<file>${PATH}):(?<line>\d+): (?<message>.+ \(\d+% confidence(?:, \d+ lines?)?\))$`,
);

/** vulture has no codes, so the start of a message serves as one: `unused-import`, `unreachable-code`. */
export const vulture: Parser = {
  text: (output) =>
    lines(output).map((each) => ({
      ...each,
      code: /^unused \w+/.exec(each.message)?.[0].replace(' ', '-') ?? 'unreachable-code',
    })),
};
