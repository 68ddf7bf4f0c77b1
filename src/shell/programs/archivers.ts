// Programs that pack and unpack files.
import { derivedFrom, isKnown, UNKNOWN } from '../../model/unknown.ts';
import { parseOptions } from '../../system/options.ts';
import { isOption } from '../arguments.ts';
import type { Process, Program } from '../process.ts';
import { prints, type CommandResult } from '../result.ts';

const COMPRESSORS = 'gzip gunzip zcat bzip2 bunzip2 bzcat xz unxz xzcat pigz lzma zstd unzstd zstdcat lz4';
const TAR_OPTIONS =
  'x|extract c|create f|file= C|directory= O|to-stdout exclude= remove-files to-command= checkpoint-action= I|use-compress-program=';

/** Without `names`, what the archive holds is unknown. */
const unpack = (proc: Process, names: string[], folder = '.'): CommandResult =>
  proc.rewrite((names.length > 0 ? names : [UNKNOWN]).map((name) => `${folder}/${name}`));

const tar: Program = (proc) => {
  // The first word needs no dash, as in `tar xf a.tar`.
  const [first = '', ...rest] = proc.args;
  const options = parseOptions([isOption(first) ? first : `-${first}`, ...rest], TAR_OPTIONS);
  for (const text of [...options.values('to-command'), ...options.values('checkpoint-action')])
    proc.sh(text.replace(/^exec=/, ''));
  if (options.has('remove-files')) proc.moveAway(options.operands);
  if (options.has('create')) proc.rewrite(options.values('file').filter((file) => file !== '-'));
  if (!options.has('extract') || options.has('to-stdout')) return undefined;
  return unpack(proc, options.operands, options.value('directory'));
};

/** In a pipe, packed text is marked by a prefix, so that unpacking gives it back. */
const PACKED = `${UNKNOWN}packed:`;

const compressed = (text: string): string =>
  isKnown(text) ? PACKED + Buffer.from(text).toString('hex') : derivedFrom(text);
const decompressed = (text: string): string =>
  text.startsWith(PACKED) ? Buffer.from(text.slice(PACKED.length), 'hex').toString() : derivedFrom(text);

const compressor: Program = (proc) => {
  const options = proc.options('c|stdout k|keep d|decompress t|test l|list r|recursive S= o= rm');
  const { program } = proc.run;
  if (options.has('test', 'list')) return undefined;
  const isFilter = options.has('stdout') || options.operands.length === 0 || program.endsWith('cat');
  const convert = options.has('decompress') || /un|cat/.test(program) ? decompressed : compressed;
  if (isFilter) return prints(() => convert(proc.readAll(options.operands)));
  const keepsByDefault = /zstd|lz4/.test(program);
  const keepsFiles = options.has('keep') || (keepsByDefault && !options.has('rm'));
  return keepsFiles ? {} : proc.moveAway(options.operands, options.has('recursive'));
};

const unzip: Program = (proc) => {
  const options = proc.options('d= x= P=');
  const onlyPrints = options.has('l', 't', 'p', 'c', 'v', 'Z');
  return onlyPrints ? undefined : unpack(proc, options.operands.slice(1), options.value('d'));
};

const zip: Program = (proc) => {
  const options = proc.options('m|move x= i=');
  const [archive = '-', ...files] = options.operands;
  if (archive !== '-') proc.write(archive);
  return options.has('move') ? proc.moveAway(files) : {};
};

/** `7z x a.7z -oFOLDER NAME…` */
const sevenZip: Program = (proc) => {
  const [verb, , ...names] = proc.args.filter((arg) => !isOption(arg));
  if (proc.args.includes('-sdel')) return proc.moveAway(names);
  const folder = proc.args.find((arg) => arg.startsWith('-o'))?.slice('-o'.length);
  return verb === 'x' || verb === 'e' ? unpack(proc, names, folder) : undefined;
};

export const ARCHIVERS: Record<string, Program> = {
  ...Object.fromEntries(COMPRESSORS.split(' ').map((name) => [name, compressor])),
  tar,
  bsdtar: tar,
  unzip,
  zip,
  '7z': sevenZip,
  '7za': sevenZip,
  '7zz': sevenZip,
};
