import path from 'node:path';
import { findRepository, isSparse, type Worktree } from '../git/repository.ts';
import { askGit } from '../git/run.ts';
import { readCheckoutFile } from '../git/sparse.ts';
import { RECORD_FILE, recordedPaths } from '../model/markers.ts';
import { readTextIfExists } from '../system/files.ts';

const listedIn = (record: string | undefined): string[] =>
  record === undefined ? [] : [RECORD_FILE, ...recordedPaths(record)];

/** A sparse checkout has the record in its index only. If a partial clone has not fetched it, only the record itself is listed. */
function listedInIndex(worktree: Worktree): string[] {
  const repository = findRepository(worktree.invocation, worktree.root);
  if (!repository || !isSparse(repository)) return [];
  const oid = askGit(worktree, ['rev-parse', '--verify', '--quiet', `:0:${RECORD_FILE}`]);
  return listedIn(oid && (askGit(worktree, ['cat-file', 'blob', oid], { env: { GIT_NO_LAZY_FETCH: '1' } }) ?? ''));
}

/** The files that `generate` wrote or wrote into, and their record. Empty where nothing has been generated. */
export function generatedFiles(worktree: Worktree): string[] {
  const record = readTextIfExists(path.join(worktree.root, RECORD_FILE));
  return record === undefined ? listedInIndex(worktree) : listedIn(record);
}

/** As `generatedFiles`, but a partial clone fetches the record if it has to. */
export const allGeneratedFiles = (worktree: Worktree): string[] =>
  listedIn(readCheckoutFile(worktree.invocation, path.join(worktree.root, RECORD_FILE))?.toString());
