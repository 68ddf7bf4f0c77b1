import { isList } from '../../system/values.ts';
import { at, belowHeadings, records, type Diagnostic, type Parser } from './parser.ts';

const stylish = belowHeadings(
  /^(?<file>(?:[A-Za-z]:)?[^\s:][^:]*\.\w+)$/,
  /^ +(?<line>\d+):(?<column>\d+) +(?<level>error|warning) +(?<message>\S.*?(?<=\S))(?: {2,}(?<code>[@\w][\w@/-]*))? *$/,
);

/** ESLint remarks on a file that it was given and is set to ignore. */
const isAboutCode = ({ code, message }: Diagnostic): boolean => Boolean(code) || !message.startsWith('File ignored');

export const eslint: Parser = {
  text: (output) => stylish(output).filter(isAboutCode),
  json: (value) =>
    records(at(value, 'results') ?? value, ['filePath', 'messages'], ({ filePath, messages }) =>
      (isList(messages) ? messages : []).map((item) => ({
        file: filePath,
        line: at(item, 'line'),
        column: at(item, 'column'),
        level: at(item, 'severity') === 2 ? 'error' : 'warning',
        code: at(item, 'ruleId'),
        message: at(item, 'message'),
      })),
    )?.filter(isAboutCode),
  clean: /^ +0:0 +warning +File ignored/m,
};
