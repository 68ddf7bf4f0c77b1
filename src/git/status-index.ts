// `git status` is quick only if it may note in the index which files it has compared. Here it gets a copy to note that in.
import fs from 'node:fs';
import path from 'node:path';
import { crypto } from '../system/builtins.ts';
import { makeRoomFor } from '../system/cache-file.ts';
import { errorCode, fileStamp, listIfExists, ignoringIoErrors, removeTree } from '../system/files.ts';
import { machine } from '../system/machine.ts';
import { stateDirectory, worktreeName, type Repository } from './repository.ts';
import { indexFile } from './trees.ts';

/** An index ends in the hash of all before it, which git does not check when it reads one. */
function isWholeIndex(file: string): boolean {
  const bytes = ignoringIoErrors(() => fs.readFileSync(file));
  const endsInHash = (algorithm: string, length: number): boolean =>
    bytes !== undefined &&
    crypto().createHash(algorithm).update(bytes.subarray(0, -length)).digest().equals(bytes.subarray(-length));
  return endsInHash('sha1', 20) || endsInHash('sha256', 32);
}

/** The copy of the index as it is now. There is none where .git is read-only. */
export function statusIndex(repository: Repository): string | undefined {
  const index = indexFile(repository);
  const stamp = fileStamp(index);
  const folder = path.join(stateDirectory(repository), 'cache', `index-${worktreeName(repository)}`);
  const copy = path.join(folder, stamp.replaceAll(':', '-'));
  if (!stamp) return undefined;
  if (isWholeIndex(copy)) return copy;
  try {
    makeRoomFor(copy);
    const draft = `${copy}.${machine.pid}`;
    // Another run may be about to read an earlier copy, so the newest of them stays.
    const timeOf = (name: string): number => fs.lstatSync(path.join(folder, name)).ctimeMs;
    const newestFirst = listIfExists(folder).sort((a, b) => timeOf(b) - timeOf(a));
    for (const old of newestFirst.slice(1)) removeTree(path.join(folder, old));
    fs.mkdirSync(folder, { recursive: true });
    fs.copyFileSync(index, draft);
    // Git distrusts the entries that are as new as the index, so the copy must not look newer.
    const seconds = Math.floor(fs.statSync(index).mtimeMs / 1000);
    fs.utimesSync(draft, seconds, seconds);
    if (fileStamp(index) !== stamp) return undefined;
    fs.renameSync(draft, copy);
    return copy;
  } catch (error) {
    if (!errorCode(error)) throw error;
    return undefined;
  }
}
