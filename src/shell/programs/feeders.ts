// Programs that build commands from their input or from the files that they find.
import { UNKNOWN } from '../../model/unknown.ts';
import { parseOptions } from '../../system/options.ts';
import { shellQuote } from '../../system/text.ts';
import { Input, outputOf, type Program } from '../process.ts';
import { find } from './find.ts';
import { unescaped } from './printers.ts';

const MAX_COMMANDS = 2000;

const wordsIn = (text: string): string[] =>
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
  const items = (
    delimiter
      ? text.split(delimiter)
      : placeholder
        ? text.split('\n').map((line) => wordsIn(line).join(' '))
        : wordsIn(text)
  ).filter(Boolean);
  // Input that seems empty may not be by the time that the command runs.
  if (items.length === 0) items.push(UNKNOWN);
  const size = placeholder ? 1 : Number(options.value('max-args')) || items.length;
  const batches = Array.from({ length: Math.min(MAX_COMMANDS, Math.ceil(items.length / size)) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
  return outputOf(
    batches.map((batch) =>
      process.exec(
        placeholder ? argv.map((word) => word.replaceAll(placeholder, () => batch.join(''))) : [...argv, ...batch],
        { input: new Input() },
      ),
    ),
  );
};

const parallel: Program = (process) => {
  const { operands } = process.options('j|jobs= n= N= a= S= halt= colsep= delay=', true);
  const at = operands.findIndex((word) => word === ':::' || word === '--');
  const template = operands.slice(0, at < 0 ? undefined : at).join(' ');
  const items = at < 0 ? process.input.rest().split(/[\n\0]/) : operands.slice(at + 1);
  const commandFor = (item: string): string =>
    template ? (template.includes('{}') ? template : `${template} {}`).replaceAll('{}', () => shellQuote(item)) : item;
  return outputOf(
    items
      .filter(Boolean)
      .slice(0, MAX_COMMANDS)
      .map((item) => process.sh(commandFor(item))),
  );
};

const fd: Program = (process) => {
  const at = process.args.findIndex((arg) => /^(?:-[xX]|--exec(?:-batch)?)$/.test(arg));
  if (at < 0) return undefined;
  const [, directory = '.'] = parseOptions(process.args.slice(0, at), 'e= t= d= E=').operands;
  const argv = process.args.slice(at + 1);
  return process.exec(
    (argv.includes('{}') ? argv : [...argv, '{}']).map((word) => word.replace('{}', `${directory}/${UNKNOWN}`)),
  );
};

export const FEEDERS: Record<string, Program> = { xargs, parallel, find, fd, fdfind: fd };
