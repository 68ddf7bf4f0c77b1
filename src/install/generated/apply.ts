import path from 'node:path';
import type { FileChange } from '../../compile/generated/reconcile.ts';
import { pruneEmptyDirectories } from '../../system/files.ts';
import type { Invocation } from '../../system/invocation.ts';
import { localFileChanges } from '../local-folder.ts';
import type { Transaction } from '../transaction.ts';

/** Carries out the changes that are not held back. The files and their record only make sense together. */
export function applyChanges(
  invocation: Invocation,
  transaction: Transaction,
  root: string,
  changes: readonly FileChange[],
): void {
  const steps = changes
    .filter(({ held }) => !held)
    .flatMap(({ file, after, saveAs }) => [
      ...(saveAs && file.bytes ? localFileChanges(invocation, root, saveAs, file.bytes) : []),
      { file, after },
    ]);
  transaction.announce(steps);
  for (const { file, after } of steps) {
    if (after) transaction.write(file.real, after);
    else {
      transaction.remove(file.real);
      pruneEmptyDirectories(path.dirname(file.real), root);
    }
  }
}
