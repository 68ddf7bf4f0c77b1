// Finishes what a killed run left half done. Every command that writes does this before it reads.
import fs from 'node:fs';
import path from 'node:path';
import { containedPath } from '../compile/generated/repo-file.ts';
import { readCheckoutFile } from '../git/sparse.ts';
import { RECORD_FILE } from '../model/markers.ts';
import { sha256 } from '../system/builtins.ts';
import { isDraftOf, listIfExists, pruneEmptyDirectories, removeTree } from '../system/files.ts';
import type { Invocation } from '../system/invocation.ts';
import { killedRuns, type KilledRun, type Step } from './progress-log.ts';
import { transact } from './transaction.ts';

/** Whether the file is still as the step found it. One that someone has changed since the kill is left alone. */
function isUnchangedSince(invocation: Invocation, root: string, { file, before }: Step): boolean {
  const real = containedPath(invocation, root, file);
  if (!real) return false;
  const bytes = readCheckoutFile(invocation, real);
  return (bytes && sha256(bytes)) === before;
}

function finishSteps(invocation: Invocation, { root, steps }: KilledRun): void {
  // The record is written last. If it has changed, the steps are done, or were meant for another branch.
  const record = steps.findLast(({ file }) => file.endsWith(RECORD_FILE));
  if (record && !isUnchangedSince(invocation, root, record)) return;
  transact(invocation, root, (transaction) => {
    for (const step of steps) {
      if (!isUnchangedSince(invocation, root, step)) continue;
      const file = path.join(root, step.file);
      if (step.after === undefined) transaction.remove(file);
      else transaction.write(file, Buffer.from(step.after, 'base64'));
    }
  });
}

function tidyFolders(invocation: Invocation, { root, pid, folders, steps }: KilledRun): void {
  for (const name of [...folders, ...steps.map(({ file }) => path.dirname(file))]) {
    const folder = path.resolve(root, name);
    for (const draft of listIfExists(folder).filter((entry) => isDraftOf(entry, pid)))
      fs.rmSync(path.join(folder, draft), { force: true });
    if (containedPath(invocation, root, folder)) pruneEmptyDirectories(folder, root);
  }
}

export function finishKilledRuns(invocation: Invocation, root: string): void {
  for (const run of killedRuns(invocation, root)) {
    finishSteps(invocation, run);
    tidyFolders(invocation, run);
    removeTree(run.log);
  }
}
