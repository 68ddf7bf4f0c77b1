// Programs that pack, unpack and split files.
import { derivedFrom, isKnown, UNKNOWN } from '../../model/unknown.ts';
import { parseOptions } from '../../system/options.ts';
import type { Outcome } from '../effects.ts';
import { prints, type Process, type Program } from '../process.ts';
import { each } from './files.ts';

const unpack = (process: Process, names: string[], folder = '.'): Outcome =>
  process.rewrite((names.length > 0 ? names : [UNKNOWN]).map((name) => `${folder}/${name}`));

const tar: Program = (process) => {
  const [first = '', ...rest] = process.args;
  const options = parseOptions(
    first.startsWith('-') ? process.args : [`-${first}`, ...rest],
    'x|extract c|create f|file= C|directory= O|to-stdout exclude= remove-files to-command= checkpoint-action= I|use-compress-program=',
  );
  for (const text of [...options.values('to-command'), ...options.values('checkpoint-action')])
    process.sh(text.replace(/^exec=/, ''));
  if (options.has('remove-files')) each(options.operands, (file) => process.remove(file, true, 'move'));
  if (options.has('create')) process.rewrite(options.values('file').filter((file) => file !== '-'));
  if (!options.has('extract') || options.has('to-stdout')) return undefined;
  return unpack(process, options.operands, options.value('directory'));
};

/** In a pipe, packed text is marked by a prefix, so that unpacking gives it back. */
const PACKED = `${UNKNOWN}packed:`;

const compressor: Program = (process) => {
  const options = process.options('c|stdout k|keep d|decompress t|test l|list r|recursive S= o= rm');
  const { program } = process.run;
  if (options.has('test', 'list')) return undefined;
  if (options.has('stdout') || options.operands.length === 0 || program.endsWith('cat'))
    return prints(() => {
      const text = process.readAll(options.operands);
      if (!options.has('decompress') && !/un|cat/.test(program))
        return isKnown(text) ? PACKED + Buffer.from(text).toString('hex') : derivedFrom(text);
      return text.startsWith(PACKED) ? Buffer.from(text.slice(PACKED.length), 'hex').toString() : derivedFrom(text);
    });
  const keeps = options.has('keep') || (/zstd|lz4/.test(program) && !options.has('rm'));
  return each(keeps ? [] : options.operands, (file) => process.remove(file, options.has('recursive'), 'move'));
};

const unzip: Program = (process) => {
  const options = process.options('d= x= P=');
  if (options.has('l', 't', 'p', 'c', 'v', 'Z')) return undefined;
  return unpack(process, options.operands.slice(1), options.value('d'));
};

const zip: Program = (process) => {
  const options = process.options('m|move x= i=');
  const [archive = '-', ...files] = options.operands;
  if (archive !== '-') process.write(archive);
  return each(options.has('move') ? files : [], (file) => process.remove(file, true, 'move'));
};

const sevenZip: Program = (process) => {
  const [verb = '', , ...names] = process.args.filter((arg) => !arg.startsWith('-'));
  if (process.args.includes('-sdel')) return each(names, (file) => process.remove(file, true, 'move'));
  const folder = process.args.find((arg) => arg.startsWith('-o'))?.slice(2) ?? '.';
  return /^[xe]$/.test(verb) ? unpack(process, names, folder) : undefined;
};

export const ARCHIVERS: Record<string, Program> = {
  ...Object.fromEntries(
    'gzip gunzip zcat bzip2 bunzip2 bzcat xz unxz xzcat pigz lzma zstd unzstd zstdcat lz4'
      .split(' ')
      .map((name) => [name, compressor]),
  ),
  tar,
  bsdtar: tar,
  unzip,
  zip,
  '7z': sevenZip,
  '7za': sevenZip,
  '7zz': sevenZip,
};
