// Programs that build commands from their input or from the files that they find.
import { UNKNOWN } from '../../model/unknown.ts';
import type { Options } from '../../system/options.ts';
import { shellQuote } from '../../system/text.ts';
import { splitAtWord } from '../arguments.ts';
import { COST } from '../budget.ts';
import { Input } from '../input.ts';
import type { Program } from '../process.ts';
import { quotedWordsIn, unescaped } from '../text.ts';
import { fd } from './fd.ts';
import { find } from './find.ts';

const MAX_COMMANDS = 2000;
const XARGS_OPTIONS =
  '0|null a|arg-file= d|delimiter= I= J= i|replace? n|max-args= L|max-lines= l? P|max-procs= s|max-chars= E= e? r|no-run-if-empty';

function placeholderOf(options: Options): string | undefined {
  return (
    options.value('I') ?? options.value('J') ?? (options.has('replace') ? options.value('replace') || '{}' : undefined)
  );
}

/** The items that xargs gives to each command. */
function batchesOf(text: string, options: Options): string[][] {
  const delimiter = options.has('null') ? '\0' : unescaped(options.value('delimiter') ?? '');
  const hasPlaceholder = Boolean(placeholderOf(options));
  const lines = text.split('\n').filter(Boolean);
  const goesByLine = options.has('max-lines', 'l') && !hasPlaceholder && !delimiter;
  if (goesByLine && lines.length > 0) return lines.slice(0, MAX_COMMANDS).map(quotedWordsIn);

  const split = (): string[] => {
    if (delimiter) return text.split(delimiter);
    return hasPlaceholder ? lines.map((line) => quotedWordsIn(line).join(' ')) : quotedWordsIn(text);
  };
  const items = split().filter(Boolean);
  // Input that seems empty may not be by the time that the command runs.
  if (items.length === 0) return [[UNKNOWN]];
  const size = hasPlaceholder ? 1 : Math.abs(Number(options.value('max-args'))) || items.length;
  const count = Math.min(MAX_COMMANDS, Math.ceil(items.length / size));
  return Array.from({ length: count }, (_, index) => items.slice(index * size, (index + 1) * size));
}

const xargs: Program = (proc) => {
  const options = proc.options(XARGS_OPTIONS, true);
  const argv = options.operands.length > 0 ? options.operands : ['echo'];
  const placeholder = placeholderOf(options);
  const text = proc.read(options.value('arg-file') ?? '-');
  proc.machine.budget.spend(text.length * COST.scannedCharacter);
  const commandFor = (batch: string[]): string[] =>
    placeholder ? argv.map((word) => word.replaceAll(placeholder, () => batch.join(''))) : [...argv, ...batch];
  return proc.repeat(batchesOf(text, options), [UNKNOWN], (batch) =>
    proc.exec(commandFor(batch), { input: new Input() }),
  );
};

/** Each way to take one item from every source. */
function combinationsOf(sources: string[][]): string[][] {
  let rows: string[][] = [[]];
  for (const source of sources)
    rows = rows.flatMap((row) => source.map((item) => [...row, item])).slice(0, MAX_COMMANDS);
  return rows;
}

/** `{}` takes the whole row, and `{2}` its second item. Without either, the row goes at the end. */
function fillParallelTemplate(template: string, row: string[]): string {
  if (!template) return row.join(' ');
  const withSlot = /\{\d*\}/.test(template) ? template : `${template} {}`;
  return withSlot.replace(/\{(\d*)\}/g, (_, position: string) => {
    const items = position ? row.slice(Number(position) - 1, Number(position)) : row;
    return items.map(shellQuote).join(' ');
  });
}

const parallel: Program = (proc) => {
  const options = proc.options('j|P|jobs= n= N= a= S= I= halt= colsep= delay= timeout= joblog= q|quote dry-run', true);
  if (options.has('dry-run')) return undefined;
  // The parallel of moreutils has its items after `--`, and reads no input.
  const isGnu = options.operands.includes(':::') || options.has('a') || proc.input.rest() !== '';
  const [words = [], ...sources] = splitAtWord(options.operands, isGnu ? ':::' : '--');
  if (sources.length === 0)
    sources.push(
      proc
        .read(options.value('a') ?? '-')
        .split(/[\n\0]/)
        .filter(Boolean),
    );
  const template = words
    .map((word) => (options.has('quote') && !/^\{\d*\}$/.test(word) ? shellQuote(word) : word))
    .join(' ')
    .replaceAll(options.value('I') ?? '{}', '{}');
  return proc.repeat(combinationsOf(sources), [UNKNOWN], (row) => proc.sh(fillParallelTemplate(template, row)));
};

export const FEEDERS: Record<string, Program> = { xargs, parallel, find, fd, fdfind: fd };
