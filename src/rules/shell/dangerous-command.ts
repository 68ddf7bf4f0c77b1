import { DOWNLOADED, shown } from '../../model/unknown.ts';
import type { Run } from '../../shell/effects.ts';
import { chmodOperands, opensToAll } from '../../shell/modes.ts';
import { isInside } from '../../system/files.ts';
import { parseOptions } from '../../system/options.ts';
import { unique } from '../../system/values.ts';
import type { Call } from '../call.ts';
import { temporaryFolders } from '../filesystem/outside.ts';
import { nameOf } from '../filesystem/places.ts';
import type { Rule } from '../rule.ts';

interface Options {
  always: boolean;
}

const DEVICE = /^\/dev\/(?:[shv]d[a-z]|xvd[a-z]|nvme\d|mmcblk\d|r?disk|mapper\/|md\d)/;

function isScratch(call: Call, file: string): boolean {
  return (
    !isInside(file, call.workspace.root) &&
    temporaryFolders(call).some((folder) => file !== folder && isInside(file, folder))
  );
}

const verifies = ({ program, args }: Run): boolean =>
  /^(?:sha\d*sum|gpg)$/.test(program) && args.some((arg) => /^(?:-c|--check|--verify)$/.test(arg));

function dangerOf(run: Run, call: Call, { always }: Options): string | undefined {
  const { program, args, cwd, script } = run;
  if (program.startsWith(DOWNLOADED) && !run.isByPath && !call.runs.slice(0, call.runs.indexOf(run)).some(verifies))
    return `${script ? nameOf(call, script) : 'this'} would run a download that nobody has read; save it to a file, read that, and run it in a later command`;
  const written = program === 'dd' ? args.flatMap((arg) => /^of=(.*)/.exec(arg)?.[1] ?? []) : args;
  const device = /^(?:dd|mkfs(?:\.\w+)?|mke2fs|wipefs|blkdiscard|shred)$/.test(program)
    ? written.find((arg) => DEVICE.test(arg))
    : undefined;
  if (device) return `${program} would erase the disk ${shown(device)}`;
  // The repository's own scripts were reviewed with the rest of its code.
  if (script) return undefined;
  if (program === 'chmod') {
    const { mode, files } = chmodOperands(run);
    if (opensToAll(mode) && (always || !files.every((file) => isScratch(call, call.disk.resolve(cwd, file)))))
      return `chmod ${mode} would let every user change these files; 755 or u+x is enough to run them`;
  }
  const options = always && program === 'rm' ? parseOptions(args, 'R|r|recursive f|force') : undefined;
  return options?.has('recursive') && options.has('force')
    ? 'rm -rf hides its own mistakes; use rm -r on the paths that you mean'
    : undefined;
}

export const dangerousCommand: Rule<Options> = {
  id: 'shell.dangerous_command',
  call: (call, options) =>
    unique(call.runs.flatMap((run) => dangerOf(run, call, options) ?? [])).map((message) => ({ message })),
};
