// Under core.sharedRepository, git opens its files to the group whatever the umask. Ethos does the same with its own.
import fs from 'node:fs';
import path from 'node:path';
import { stateDirectory, type Repository } from '../../git/repository.ts';
import { listIfExists, lstatIfExists, orWithout, readTextIfExists, statIfExists } from '../../system/files.ts';

const IS_SHARED = /^\s*sharedrepository\b(?!\s*=\s*(?:0|false|no|off|umask)\s*$)/im;
const SET_GROUP_ID = 0o2000;

/** A copy of one person's settings, which may hold tokens. */
const PRIVATE_FILES = ['install.json'];
/** Anyone may add to these, but what is in them quotes one person's prompts. */
const PRIVATE_CONTENTS = ['conversations', 'continuation'];

/** `granted` is what git's own folders allow to the group and to others. */
function share(file: string, granted: number): void {
  const name = path.basename(file);
  const stat = lstatIfExists(file);
  if (!stat || stat.isSymbolicLink() || PRIVATE_FILES.includes(name)) return;
  const fileBits = stat.mode & 0o100 ? 0o055 : 0o044;
  const mode = stat.mode | (stat.isDirectory() ? granted : granted & fileBits);
  // Only its owner may change a file's mode, and has done so.
  if (mode !== stat.mode) orWithout(() => fs.chmodSync(file, mode & 0o7777));
  if (!stat.isDirectory() || PRIVATE_CONTENTS.includes(name)) return;
  for (const child of orWithout(() => listIfExists(file)) ?? []) share(path.join(file, child), granted);
}

/** Files are replaced and never written in place, so only folders have to be writable. */
export function shareState(repository: Repository): void {
  const { commonDir } = repository;
  const granted = (statIfExists(path.join(commonDir, 'objects'))?.mode ?? 0) & (SET_GROUP_ID | 0o077);
  const isOpenToGroup = (granted & (SET_GROUP_ID | 0o020)) !== 0;
  if (!isOpenToGroup || !IS_SHARED.test(readTextIfExists(path.join(commonDir, 'config')) ?? '')) return;
  for (const folder of ['hooks', 'hooks.before-ethos'].map((name) => path.join(commonDir, name))) {
    const stat = lstatIfExists(folder);
    if (stat?.isDirectory()) orWithout(() => fs.chmodSync(folder, (stat.mode | granted) & 0o7777));
  }
  share(stateDirectory(repository), granted);
}
