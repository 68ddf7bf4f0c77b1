import path from 'node:path';
import { pruneEmptyDirectories } from '../../system/files.ts';
import { writeLocalFile } from '../local-folder.ts';
import type { Transaction } from '../transaction.ts';
import type { FileChange } from './reconcile.ts';

/** Carries out the changes that are not held back. */
export function applyChanges(transaction: Transaction, root: string, changes: readonly FileChange[]): void {
  for (const { file, after, saveAs, held } of changes) {
    if (held) continue;
    if (saveAs && file.bytes) writeLocalFile(transaction, root, saveAs, file.bytes);
    if (after) transaction.write(file.real, after);
    else {
      transaction.remove(file.real);
      pruneEmptyDirectories(path.dirname(file.real), root);
    }
  }
}
