// The folders that hold snapshots. One is kept between runs, so that a run writes only the files that differ.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Repository } from '../../git/repository.ts';
import { CouldNotCheck } from '../../model/errors.ts';
import { errorCode, listIfExists, lstatIfExists, readTextIfExists, removeTree } from '../../system/files.ts';
import { quickHash } from '../../system/text.ts';

const UNUSED_MS = 7 * 24 * 3600_000;
const SWEEP_MS = 3600_000;
const MOST_SLOTS = 64;

/** Outside the repository, where no tool finds the user's unstaged files by looking upwards. */
function homes({ XDG_CACHE_HOME: cache, HOME: home } = process.env): string[] {
  const own = cache || (home && path.join(home, '.cache'));
  const shared = path.join(os.tmpdir(), `ethos-${process.getuid?.() ?? 0}`);
  return own && path.isAbsolute(own) ? [path.join(own, 'ethos', 'snapshots'), shared] : [shared];
}

/** Two repositories that shared a name would only have to write more files. */
const nameOf = ({ gitDir }: Repository): string => quickHash(gitDir).toString(36);

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Removes the snapshots of repositories that are gone, or that have not been checked for a week. */
function sweep(home: string): void {
  for (const folder of listIfExists(home).map((name) => path.join(home, name))) {
    const origin = path.join(folder, 'origin');
    const age = Date.now() - ((lstatIfExists(origin) ?? lstatIfExists(folder))?.mtimeMs ?? Date.now());
    if (age > UNUSED_MS || !fs.existsSync(readTextIfExists(origin) || '/')) removeTree(folder);
  }
}

/** What a killed run left may be half written, or still in use by its programs, so it is thrown away. */
function tryToLock(slot: string): boolean {
  const lock = path.join(slot, 'lock');
  fs.mkdirSync(slot, { recursive: true });
  try {
    // A link gets its name and its content in one step.
    fs.symlinkSync(String(process.pid), lock);
    return true;
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
    if (lstatIfExists(lock) && !isRunning(Number(fs.readlinkSync(lock)))) removeTree(slot);
    return false;
  }
}

function claimIn(home: string, repository: Repository, role: string): string | undefined {
  fs.mkdirSync(home, { recursive: true, mode: 0o700 });
  const { uid } = fs.lstatSync(home);
  if (uid !== (process.getuid?.() ?? uid)) return undefined;
  const folder = path.join(fs.realpathSync.native(home), nameOf(repository));
  fs.mkdirSync(folder, { recursive: true });
  const origin = path.join(folder, 'origin');
  if (Date.now() - (lstatIfExists(origin)?.mtimeMs ?? 0) > SWEEP_MS) {
    fs.writeFileSync(origin, repository.gitDir);
    sweep(home);
  }
  return Array.from({ length: MOST_SLOTS }, (_, index) => path.join(folder, `${role}${index}`)).find(tryToLock);
}

/** A folder that is this process's own until it is released. */
export function claimSlot(repository: Repository, role: string): string {
  for (const home of homes()) {
    try {
      const slot = claimIn(home, repository, role);
      if (slot) return slot;
    } catch (error) {
      // An agent's sandbox may leave only the temporary folder open.
      if (!errorCode(error)) throw error;
    }
  }
  throw new CouldNotCheck({
    message: `found no folder for a snapshot in ${homes().join(' or ')}`,
    fix: 'Make one of them writable, or set XDG_CACHE_HOME.',
  });
}

export function releaseSlot(slot: string): void {
  if (lstatIfExists(path.join(slot, 'lock'))) fs.unlinkSync(path.join(slot, 'lock'));
}

export function removeSnapshots(repository: Repository): void {
  for (const home of homes()) removeTree(path.join(home, nameOf(repository)));
}
