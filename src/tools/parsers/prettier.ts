import { matching, type Parser } from './parser.ts';

const unformatted = matching(String.raw`^\[warn\] (?!Code style|Ignored unknown)(?<file>.*[^.\n]\.[\w-]+|\S+)$`);
const listed = matching(String.raw`^(?<file>[^\s:[][^:\n]*\.[\w-]+)$`);
const errors = matching(
  String.raw`^\[error\] (?<file>[^:\n]+): (?<message>SyntaxError: .+?)(?: \((?<line>\d+):(?<column>\d+)\))?$`,
);

export const prettier: Parser = {
  text(output) {
    // --list-different prints nothing but names.
    const isList = listed(output).length === output.split('\n').filter((line) => /^[^\s[]/.test(line)).length;
    return [
      ...[...unformatted(output), ...(isList ? listed(output) : [])].map(({ file }) => ({
        file,
        code: 'unformatted',
        message: 'The file is not formatted',
      })),
      ...errors(output),
    ];
  },
  clean: /^All matched files use Prettier code style/m,
};
