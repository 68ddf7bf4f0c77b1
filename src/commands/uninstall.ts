import fs from 'node:fs';
import path from 'node:path';
import { removeCopies } from '../gate/programs/copy/slots.ts';
import { findRepository, stateDirectory, worktreeRoots, type Repository } from '../git/repository.ts';
import { isCheckoutFile } from '../git/sparse.ts';
import { applyChanges } from '../install/generated/apply.ts';
import { reconcile, type Reconciliation } from '../install/generated/reconcile.ts';
import { handBackToLfs } from '../install/git/lfs.ts';
import { removeHooks } from '../install/hooks.ts';
import { clearLocalFolder } from '../install/local-folder.ts';
import { INPUTS_FOLDER } from '../install/named-inputs.ts';
import { finishKilledRuns } from '../install/recover.ts';
import { MANIFEST_FILE } from '../install/settings/manifest.ts';
import { transact } from '../install/transaction.ts';
import { ExitCode } from '../model/errors.ts';
import { LOCAL_FOLDER, RECORD_FILE } from '../model/markers.ts';
import { FILE_GROUPS } from '../model/plan.ts';
import { listIfExists, removeTree, statIfExists } from '../system/files.ts';
import { plural } from '../system/text.ts';
import { mentionBackups } from './shared/changes-output.ts';
import { printSummary } from './shared/install-summary.ts';
import { tell } from './shared/main.ts';
import { requireRepository, type RepoOption } from './shared/target.ts';

export interface UninstallOptions extends RepoOption {
  hooksOnly?: boolean;
}

/** `kept` names what a later command still needs. */
function removeState(repository: Repository, kept: string[]): void {
  const state = stateDirectory(repository);
  const names = statIfExists(state)?.isDirectory() ? listIfExists(state) : [];
  if (!names.some((name) => kept.includes(name))) return removeTree(state);
  for (const name of names.filter((each) => !kept.includes(each))) removeTree(path.join(state, name));
}

/** The commit-msg hook saves there a message that it refused. */
function removeSavedMessage(root: string): void {
  const gitDir = findRepository(root)?.gitDir;
  if (gitDir) removeTree(path.join(gitDir, 'ETHOS_EDITMSG'));
}

/** It reads no YAML, so it works however broken the sources are. */
export function uninstall({ hooksOnly, ...options }: UninstallOptions): ExitCode {
  const repository = requireRepository(options);
  const { root } = repository;
  const roots = worktreeRoots(repository);
  finishKilledRuns(root);
  const wasInstalled = fs.existsSync(stateDirectory(repository));
  const { changes, notices }: Reconciliation = hooksOnly
    ? { changes: [], notices: [] }
    : reconcile(root, { groups: FILE_GROUPS, files: [] }, { onlyOurs: true });
  const { restored, stranded, needsManifest } = transact(root, (transaction) => {
    applyChanges(transaction, root, changes);
    return removeHooks(transaction, repository, hooksOnly);
  });
  const forLfs = wasInstalled ? handBackToLfs(repository) : [];
  const stillAdopted = roots.filter((each) => each !== root && isCheckoutFile(path.join(each, RECORD_FILE)));
  const needsInputs = hooksOnly || stillAdopted.length > 0;
  removeState(repository, [...(needsManifest ? [MANIFEST_FILE] : []), ...(needsInputs ? [INPUTS_FOLDER] : [])]);
  removeCopies(repository);
  roots.forEach(removeSavedMessage);
  const [hasLeftovers] = roots.map((each) => clearLocalFolder(each, hooksOnly));

  tell('warning', notices);
  mentionBackups(changes);
  const count = changes.filter(({ held }) => !held).length + restored;
  const whatStays = hooksOnly ? 'No tracked file was changed.' : 'Your YAML sources stay.';
  printSummary(
    [
      wasInstalled || count > 0
        ? `Removed the hooks, and removed or restored ${plural(count, 'file')}. ${whatStays}`
        : 'ethos is not installed here.',
    ],
    [
      ...forLfs,
      ...(hooksOnly ? [] : stillAdopted).map(
        (each) => `${each} keeps its generated files, and has no hooks now: all worktrees share them.`,
      ),
      ...stranded.map(
        (file) => `${file} is an earlier hook of yours whose place another has taken. Move it back or delete it.`,
      ),
      ...(hasLeftovers && !hooksOnly
        ? [`${LOCAL_FOLDER}/ still holds backups. Delete it when you no longer need them.`]
        : []),
    ],
  );
  return ExitCode.passed;
}
