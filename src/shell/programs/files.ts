// Programs that create, change, move or delete files.
import path from 'node:path';
import { UNKNOWN } from '../../model/unknown.ts';
import type { Options } from '../../system/options.ts';
import type { Outcome } from '../effects.ts';
import { chmodOperands } from '../modes.ts';
import type { Files, Process, Program } from '../process.ts';

const MAX_COPIED_BYTES = 1 << 16;

export function each(files: string[], act: (file: string) => void): Outcome {
  files.forEach((file) => act(file));
  return {};
}

/** Each source with where it ends up. */
function transfers(process: Process, options: Options): [from: string, to: string][] {
  const sources = [...options.operands];
  const target = options.value('target-directory') ?? (sources.length > 1 ? sources.pop() : '.') ?? '.';
  const isInto = !options.has('T') && (sources.length > 1 || target.endsWith('/') || process.isDirectory(target));
  return sources.map((from) => [from, isInto ? `${target}/${path.basename(from)}` : target]);
}

export function copy(files: Files, from: string, to: string): void {
  const { disk } = files;
  const source = files.path(from);
  if (disk.typeOf(source) !== 'directory') {
    const content = files.readData(from, MAX_COPIED_BYTES);
    files.write(to, content);
    disk.changed.set(files.path(to), { type: 'file', content, copyOf: source });
    return;
  }
  // Only where both sides have a directory can a file that is already there be replaced.
  const entries = disk.walk(source, (folder) => files.isDirectory(path.join(to, folder)));
  files.makeDirectory(to);
  for (const name of entries) {
    const entry = disk.changed.get(path.join(source, name));
    if (disk.typeOf(path.join(source, name)) !== 'directory')
      files.write(`${to}/${name}`, entry?.type === 'file' ? entry.content : UNKNOWN);
  }
}

export function move(files: Files, from: string, to: string): void {
  if (files.disk.typeOf(files.path(to, false)) === 'link') files.remove(to, false);
  copy(files, from, to);
  files.remove(from, true, 'move');
}

export function link(files: Files, target: string, name: string): void {
  const file = files.path(name, false);
  files.note('write', file, { content: UNKNOWN });
  files.disk.changed.set(file, { type: 'link', target });
}

const chmod: Program = (process) => {
  const isRecursive = process.args.some((arg) => /^-[a-z]*R|^--recursive/.test(arg));
  const { mode, files } = chmodOperands(process.run);
  return each(files, (file) => process.changeMode(file, mode, isRecursive));
};

const changesOwner: Program = (process) => {
  const isRecursive = process.args.includes('-R') && process.run.program !== 'chown';
  return each(process.options().operands.slice(1), (file) => process.changeMode(file, undefined, isRecursive));
};

const TARGET = 't|target-directory= T S|suffix=';

const rsync: Program = (process) => {
  const options = process.options(
    'n|dry-run e|rsh= exclude= include= f|filter= exclude-from= files-from= delete remove-source-files',
  );
  const target = options.operands.at(-1) ?? '';
  if (options.has('dry-run') || options.operands.length < 2 || /^[^/]*:/.test(target)) return {};
  for (const [from, into] of transfers(process, options)) {
    const to = from.endsWith('/') ? target : into;
    const kept = process.disk.list(process.path(from));
    const isMirror =
      process.args.some((arg) => arg.startsWith('--del')) &&
      !options.has('exclude', 'filter', 'exclude-from') &&
      process.isDirectory(from);
    for (const name of isMirror ? process.disk.list(process.path(to)) : [])
      if (!kept.includes(name)) process.remove(`${to}/${name}`, true);
    if (options.has('exclude', 'filter', 'exclude-from')) process.write(`${to}/${UNKNOWN}`);
    else copy(process, from, to);
    if (options.has('remove-source-files')) process.remove(from, true, 'move');
  }
  return {};
};

const trash: Program = (process) => each(process.options().operands, (file) => process.remove(file, true, 'move'));
const removesTrees: Program = (process) => each(process.options().operands, (file) => process.remove(file, true));

const rm: Program = (process) => {
  const options = process.options('R|r|recursive f|force help version');
  return each(options.has('help', 'version') ? [] : options.operands, (file) =>
    process.remove(file, options.has('recursive')),
  );
};

const ln: Program = (process) => {
  const options = process.options(`${TARGET} s|symbolic r|relative`);
  const isAsWritten = options.has('symbolic') && !options.has('relative');
  for (const [from, to] of transfers(process, options)) link(process, isAsWritten ? from : process.path(from), to);
  return {};
};

/** PowerShell's options are whole words. */
const removeItem: Program = (process) =>
  each(
    process.args.some((arg) => /^-whatif$/i.test(arg)) ? [] : process.args.filter((arg) => !arg.startsWith('-')),
    (file) =>
      process.remove(
        file,
        process.args.some((arg) => /^-r/i.test(arg)),
      ),
  );

export const FILE_PROGRAMS: Record<string, Program> = {
  rm,
  srm: rm,
  'Remove-Item': removeItem,
  unlink: (process) => each(process.options().operands, (file) => process.remove(file, false)),
  shred: (process) => each(process.options('n|iterations= s|size=').operands, (file) => process.remove(file, false)),
  rimraf: removesTrees,
  del: removesTrees,
  'del-cli': removesTrees,
  trash,
  'trash-put': trash,
  gio: (process) => (process.args[0] === 'trash' ? process.exec(process.args) : undefined),
  mkdir: (process) => each(process.options('m|mode=').operands, (directory) => process.makeDirectory(directory)),
  touch: (process) =>
    each(process.options('d|date= r|reference= t=').operands, (file) => process.write(file, '', { append: true })),
  truncate(process) {
    const options = process.options('s|size= r|reference=');
    return process.rewrite(options.operands, () => (options.value('size') === '0' ? '' : undefined));
  },
  fallocate: (process) => process.rewrite(process.options('l|length= o|offset=').operands),
  cp(process) {
    const options = process.options(`${TARGET} n|no-clobber s|symbolic-link l|link`);
    for (const [from, to] of transfers(process, options)) {
      if (options.has('symbolic-link', 'link')) link(process, process.path(from), to);
      else if (!options.isOff('clobber') || !process.disk.typeOf(process.path(to))) copy(process, from, to);
    }
    return {};
  },
  install(process) {
    const options = process.options(`${TARGET} m|mode= o|owner= g|group= d|directory`);
    if (options.has('directory')) return each(options.operands, (directory) => process.makeDirectory(directory));
    for (const [from, to] of transfers(process, options)) copy(process, from, to);
    return {};
  },
  mv(process) {
    const options = process.options(`${TARGET} n|no-clobber`);
    for (const [from, to] of transfers(process, options))
      if (!options.isOff('clobber') || !process.disk.typeOf(process.path(to))) move(process, from, to);
    return {};
  },
  rename(process) {
    const { operands } = process.options();
    return each(operands.slice(/^[sy]\W/.test(operands[0] ?? '') ? 1 : 2), (file) =>
      process.remove(file, true, 'move'),
    );
  },
  ln,
  link: ln,
  chmod,
  chown: changesOwner,
  chattr: changesOwner,
  setfacl: changesOwner,
  rsync,
  scp: rsync,
};
