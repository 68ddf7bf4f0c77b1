import fs from 'node:fs';
import path from 'node:path';
import { findRepository, sparsePatternsFile } from '../git/repository.ts';
import { askGit } from '../git/run.ts';
import { readCheckoutFile } from '../git/sparse.ts';
import { RECORD_FILE, recordedPaths } from '../model/markers.ts';
import { readTextIfExists } from '../system/files.ts';

const listedIn = (record: string | undefined): string[] =>
  record === undefined ? [] : [RECORD_FILE, ...recordedPaths(record)];

/** A sparse checkout has the record in its index only. If a partial clone has not fetched it, all else is unknown. */
function listedInIndex(root: string): string[] {
  const repository = findRepository(root);
  if (!repository || !fs.existsSync(sparsePatternsFile(repository))) return [];
  const oid = askGit(root, ['rev-parse', '--verify', '--quiet', `:0:${RECORD_FILE}`]);
  return listedIn(oid && (askGit(root, ['cat-file', 'blob', oid], { env: { GIT_NO_LAZY_FETCH: '1' } }) ?? ''));
}

/** The files that `generate` wrote or wrote into, and their record. Empty where nothing has been generated. */
export function generatedFiles(root: string): string[] {
  const record = readTextIfExists(path.join(root, RECORD_FILE));
  return record === undefined ? listedInIndex(root) : listedIn(record);
}

/** As `generatedFiles`, but a partial clone fetches the record if it has to. */
export const allGeneratedFiles = (root: string): string[] =>
  listedIn(readCheckoutFile(path.join(root, RECORD_FILE))?.toString());
