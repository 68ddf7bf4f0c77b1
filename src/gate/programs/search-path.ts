// The PATH of the terminal in which the hooks were installed, for commits from a client that has a bare one.
import path from 'node:path';
import { stateDirectory, type Repository } from '../../git/repository.ts';
import { isInside, ignoringIoErrors, readDisposableJson, statIfExists, writeAtomically } from '../../system/files.ts';
import { machine } from '../../system/machine.ts';
import { foldersOnPath } from '../../system/programs.ts';
import { stringsIn, unique, valueAt } from '../../system/values.ts';

const VERSION = 1;

const fileOf = (repository: Repository): string => path.join(stateDirectory(repository), 'search-path.json');

export function recordSearchPath(repository: Repository, env: NodeJS.ProcessEnv): void {
  // `npx` and `npm run` add folders of their own, and what lies in this checkout is not for the other worktrees.
  const isLasting = (folder: string): boolean =>
    path.isAbsolute(folder) && !isInside(folder, repository.root) && !folder.includes('/node_modules/');
  const folders = unique(foldersOnPath(env).filter(isLasting));
  writeAtomically(fileOf(repository), `${JSON.stringify({ version: VERSION, folders })}\n`);
}

export function recordedSearchPath(repository: Repository): string[] {
  const file = fileOf(repository);
  // In a shared repository, one member's folders are not for another to run programs from.
  const owner = ignoringIoErrors(() => statIfExists(file))?.uid;
  const stored = owner === (machine.uid ?? owner) ? readDisposableJson<unknown>(file) : undefined;
  return valueAt(stored, ['version']) === VERSION ? stringsIn(valueAt(stored, ['folders'])) : [];
}
