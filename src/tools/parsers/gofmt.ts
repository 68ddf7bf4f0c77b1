import { matching, PATH, type Parser } from './parser.ts';

const unformatted = matching(String.raw`^(?<file>[^\s:]+\.go)$`, String.raw`^diff (?:-u )?.+\.orig (?<file>.+\.go)$`);
const errors = matching(String.raw`^(?<file>${PATH}\.go):(?<line>\d+):(?<column>\d+): (?<message>.+)`);

export const gofmt: Parser = {
  text: (output) => [
    ...unformatted(output).map(({ file }) => ({ file, code: 'unformatted', message: 'The file is not formatted' })),
    ...errors(output),
  ],
};
