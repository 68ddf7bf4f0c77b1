// Under core.sharedRepository, git opens its files to the group whatever the umask. Ethos does the same with its own.
import fs from 'node:fs';
import path from 'node:path';
import { stateDirectory, type Repository } from '../../git/repository.ts';
import { listIfExists, lstatIfExists, ignoringIoErrors, readTextIfExists, statIfExists } from '../../system/files.ts';

/** The line of .git/config, with any value but those that turn it off. */
const IS_SHARED = /^\s*sharedrepository\b(?!\s*=\s*(?:0|false|no|off|umask)\s*$)/im;
const SET_GROUP_ID = 0o2000;
const OWNER_EXECUTES = 0o100;
const GROUP_WRITES = 0o020;
const GROUP_AND_OTHERS = { read: 0o044, readAndExecute: 0o055, all: 0o077 };

/** A copy of one person's settings, which may hold tokens. */
const PRIVATE_FILES = ['install.json'];
/** Anyone may add to these, but what is in them quotes one person's prompts. */
const PRIVATE_CONTENTS = ['conversations', 'continuation'];

/** `granted` is what git's own folders allow to the group and to others. */
function share(file: string, granted: number): void {
  const name = path.basename(file);
  const stat = lstatIfExists(file);
  if (!stat || stat.isSymbolicLink() || PRIVATE_FILES.includes(name)) return;
  const fileBits = stat.mode & OWNER_EXECUTES ? GROUP_AND_OTHERS.readAndExecute : GROUP_AND_OTHERS.read;
  const mode = stat.mode | (stat.isDirectory() ? granted : granted & fileBits);
  // This fails for a teammate's file, which that teammate's own run has shared.
  if (mode !== stat.mode) ignoringIoErrors(() => fs.chmodSync(file, mode & 0o7777));
  if (!stat.isDirectory() || PRIVATE_CONTENTS.includes(name)) return;
  for (const child of ignoringIoErrors(() => listIfExists(file)) ?? []) share(path.join(file, child), granted);
}

/** Files are replaced and never written in place, so only folders have to be writable. */
export function shareState(repository: Repository): void {
  const { commonDir } = repository;
  const granted = (statIfExists(path.join(commonDir, 'objects'))?.mode ?? 0) & (SET_GROUP_ID | GROUP_AND_OTHERS.all);
  const isOpenToGroup = (granted & (SET_GROUP_ID | GROUP_WRITES)) !== 0;
  if (!isOpenToGroup || !IS_SHARED.test(readTextIfExists(path.join(commonDir, 'config')) ?? '')) return;
  for (const folder of ['hooks', 'hooks.before-ethos'].map((name) => path.join(commonDir, name))) {
    const stat = lstatIfExists(folder);
    if (stat?.isDirectory()) ignoringIoErrors(() => fs.chmodSync(folder, (stat.mode | granted) & 0o7777));
  }
  share(stateDirectory(repository), granted);
}
