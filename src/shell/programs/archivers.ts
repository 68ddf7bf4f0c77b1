// Programs that pack, unpack and split files.
import { derivedFrom, isKnown, UNKNOWN } from '../../model/unknown.ts';
import { parseOptions } from '../../system/options.ts';
import { prints, type Program } from '../process.ts';
import { each } from './files.ts';

const tar: Program = (process) => {
  const [first = '', ...rest] = process.args;
  const options = parseOptions(
    first.startsWith('-') ? process.args : [`-${first}`, ...rest],
    'x|extract c|create f|file= C|directory= O|to-stdout exclude= remove-files to-command= checkpoint-action= I|use-compress-program=',
  );
  for (const text of [...options.values('to-command'), ...options.values('checkpoint-action')])
    process.sh(text.replace(/^exec=/, ''));
  if (options.has('remove-files')) each(options.operands, (file) => process.remove(file, true, 'move'));
  if (options.has('create'))
    each(
      options.values('file').filter((file) => file !== '-'),
      (file) => process.write(file),
    );
  if (!options.has('extract') || options.has('to-stdout')) return undefined;
  return each(options.operands.length > 0 ? options.operands : [UNKNOWN], (name) =>
    process.write(`${options.value('directory') ?? '.'}/${name}`),
  );
};

/** In a pipe, packed text is marked by a prefix, so that unpacking gives it back. */
const PACKED = `${UNKNOWN}packed:`;

const compressor: Program = (process) => {
  const options = process.options('c|stdout k|keep d|decompress t|test l|list r|recursive S=');
  const { program } = process.run;
  if (options.has('test', 'list')) return undefined;
  if (options.has('stdout') || options.operands.length === 0 || program.endsWith('cat'))
    return prints(() => {
      const text = process.readAll(options.operands);
      if (!options.has('decompress') && !/un|cat/.test(program))
        return isKnown(text) ? PACKED + Buffer.from(text).toString('hex') : derivedFrom(text);
      return text.startsWith(PACKED) ? Buffer.from(text.slice(PACKED.length), 'hex').toString() : derivedFrom(text);
    });
  return each(options.has('keep') ? [] : options.operands, (file) =>
    process.remove(file, options.has('recursive'), 'move'),
  );
};

const unzip: Program = (process) => {
  const options = process.options('d= x= P=');
  if (options.has('l', 't', 'p', 'c', 'v', 'Z')) return undefined;
  const names = options.operands.slice(1);
  return each(names.length > 0 ? names : [UNKNOWN], (name) => process.write(`${options.value('d') ?? '.'}/${name}`));
};

const zip: Program = (process) => {
  const options = process.options('m|move x= i=');
  const [archive = '-', ...files] = options.operands;
  if (archive !== '-') process.write(archive);
  return each(options.has('move') ? files : [], (file) => process.remove(file, true, 'move'));
};

export const ARCHIVERS: Record<string, Program> = {
  ...Object.fromEntries(
    'gzip gunzip zcat bzip2 bunzip2 bzcat xz unxz xzcat'.split(' ').map((name) => [name, compressor]),
  ),
  tar,
  bsdtar: tar,
  unzip,
  zip,
  split(process) {
    for (const text of process.options('filter=').values('filter')) process.sh(text);
    return undefined;
  },
};
