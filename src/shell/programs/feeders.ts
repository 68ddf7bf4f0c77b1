// Programs that build commands from their input or from the files that they find.
import { UNKNOWN } from '../../model/unknown.ts';
import { shellQuote } from '../../system/text.ts';
import { Input, type Program } from '../process.ts';
import { fd } from './fd.ts';
import { find } from './find.ts';
import { unescaped } from './printers.ts';

const MAX_COMMANDS = 2000;

export const wordsIn = (text: string): string[] =>
  (text.match(/(?:"[^"\n]*"|'[^'\n]*'|\\.|\S)+/g) ?? []).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'|\\(.)/g, '$1$2$3'),
  );

const xargs: Program = (process) => {
  const options = process.options(
    '0|null a|arg-file= d|delimiter= I= J= i|replace? n|max-args= L|max-lines= l? P|max-procs= s|max-chars= E= e? r|no-run-if-empty',
    true,
  );
  const argv = options.operands.length > 0 ? options.operands : ['echo'];
  const placeholder =
    options.value('I') ?? options.value('J') ?? (options.has('replace') ? options.value('replace') || '{}' : undefined);
  const delimiter = options.has('null')
    ? '\0'
    : options.has('delimiter')
      ? unescaped(options.value('delimiter') ?? '')
      : undefined;
  const text = process.read(options.value('arg-file') ?? '-');
  process.machine.spend(text.length * 4);
  const items = (
    delimiter
      ? text.split(delimiter)
      : placeholder
        ? text.split('\n').map((line) => wordsIn(line).join(' '))
        : wordsIn(text)
  ).filter(Boolean);
  // Input that seems empty may not be by the time that the command runs.
  if (items.length === 0) items.push(UNKNOWN);
  const size = placeholder ? 1 : Math.abs(Number(options.value('max-args'))) || items.length;
  const lines = options.has('max-lines', 'l') && !placeholder && !delimiter ? text.split('\n').filter(Boolean) : [];
  const batches =
    lines.length > 0
      ? lines.slice(0, MAX_COMMANDS).map(wordsIn)
      : Array.from({ length: Math.min(MAX_COMMANDS, Math.ceil(items.length / size)) }, (_, index) =>
          items.slice(index * size, (index + 1) * size),
        );
  return process.repeat(batches, [UNKNOWN], (batch) =>
    process.exec(
      placeholder ? argv.map((word) => word.replaceAll(placeholder, () => batch.join(''))) : [...argv, ...batch],
      { input: new Input() },
    ),
  );
};

const parallel: Program = (process) => {
  const options = process.options(
    'j|P|jobs= n= N= a= S= I= halt= colsep= delay= timeout= joblog= q|quote dry-run',
    true,
  );
  if (options.has('dry-run')) return undefined;
  const groups: string[][] = [[]];
  // The parallel of moreutils has its items after `--`, and reads no input.
  const separator = options.operands.includes(':::') || options.has('a') || process.input.rest() ? ':::' : '--';
  for (const word of options.operands) {
    if (word === separator) groups.push([]);
    else groups.at(-1)?.push(word);
  }
  const [words = [], ...given] = groups;
  const template = words
    .map((word) => (options.has('quote') && !/^\{\d*\}$/.test(word) ? shellQuote(word) : word))
    .join(' ')
    .replaceAll(options.value('I') ?? '{}', '{}');
  const sources =
    given.length > 0
      ? given
      : [
          process
            .read(options.value('a') ?? '-')
            .split(/[\n\0]/)
            .filter(Boolean),
        ];
  const rows = sources.reduce<string[][]>(
    (all, source) => all.flatMap((row) => source.map((item) => [...row, item])).slice(0, MAX_COMMANDS),
    [[]],
  );
  const commandFor = (row: string[]): string =>
    (/\{\d*\}/.test(template) ? template : `${template} {}`).replace(/\{(\d*)\}/g, (_, at: string) =>
      (at ? row.slice(Number(at) - 1, Number(at)) : row).map(shellQuote).join(' '),
    );
  return process.repeat(rows, [UNKNOWN], (row) => process.sh(template ? commandFor(row) : row.join(' ')));
};

export const FEEDERS: Record<string, Program> = { xargs, parallel, find, fd, fdfind: fd };
