// The marks that git keeps while a merge, a rebase or a cherry-pick is under way.
import fs from 'node:fs';
import path from 'node:path';
import { resolveRevision } from './probe.ts';
import type { Repository } from './repository.ts';

/** These are refs, which have no file in the reftable format. MERGE_HEAD is a file in every format. */
const REFS = ['CHERRY_PICK_HEAD', 'REVERT_HEAD'];

/** Whether git holds the mark `name` in a reftable. It is asked only in a repository of that format. */
export function isInReftable(repository: Repository, name: string): boolean {
  const mayBeThere = REFS.includes(name) && fs.existsSync(path.join(repository.commonDir, 'reftable'));
  return mayBeThere && resolveRevision(repository.invocation, repository.root, name) !== undefined;
}

export function hasMark(repository: Repository, name: string): boolean {
  return fs.existsSync(path.join(repository.gitDir, name)) || isInReftable(repository, name);
}
