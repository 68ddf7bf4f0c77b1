import fs from 'node:fs';
import { removeCopies } from '../gate/programs/copy/slots.ts';
import { stateDirectory, worktreeRoots } from '../git/repository.ts';
import { applyChanges } from '../install/generated/apply.ts';
import { reconcile } from '../install/generated/reconcile.ts';
import { handBackToLfs } from '../install/git/lfs.ts';
import { removeHooks } from '../install/hooks.ts';
import { clearLocalFolder } from '../install/local-folder.ts';
import { transact } from '../install/transaction.ts';
import { ExitCode } from '../model/errors.ts';
import { LOCAL_FOLDER } from '../model/markers.ts';
import { FILE_GROUPS } from '../model/plan.ts';
import { plural } from '../system/text.ts';
import { mentionBackups } from './shared/changes-output.ts';
import { printSummary } from './shared/install-summary.ts';
import { tell } from './shared/main.ts';
import { requireRepository, type RepoOption } from './shared/target.ts';

/** It reads no YAML, so it works however broken the sources are. */
export function uninstall(options: RepoOption): ExitCode {
  const repository = requireRepository(options);
  const { root } = repository;
  const state = stateDirectory(repository);
  const wasInstalled = fs.existsSync(state);
  const { changes, notices } = reconcile(root, { groups: FILE_GROUPS, files: [] }, { onlyOurs: true });
  const { restored, stranded } = transact((transaction) => {
    applyChanges(transaction, root, changes);
    return removeHooks(transaction, repository);
  });
  fs.rmSync(state, { recursive: true, force: true });
  removeCopies(repository);
  const forLfs = wasInstalled ? handBackToLfs(repository) : [];
  const [hasLeftovers] = worktreeRoots(repository).map(clearLocalFolder);

  tell('warning', notices);
  mentionBackups(changes);
  const count = changes.filter(({ held }) => !held).length + restored.length;
  printSummary(
    [
      wasInstalled || count > 0
        ? `Removed the hooks, and removed or restored ${plural(count, 'file')}. Your YAML sources stay.`
        : 'ethos is not installed here.',
    ],
    [
      ...forLfs,
      ...stranded.map(
        (file) => `${file} is an earlier hook of yours whose place another has taken. Move it back or delete it.`,
      ),
      ...(hasLeftovers ? [`${LOCAL_FOLDER}/ still holds backups. Delete it when you no longer need them.`] : []),
    ],
  );
  return ExitCode.passed;
}
