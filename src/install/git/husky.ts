// Joins husky through the user's scripts, which are committed and outlive each `npm install`.
import path from 'node:path';
import { storedConfig } from '../../git/config.ts';
import { isLeftOut } from '../../git/sparse.ts';
import { findRepository, worktreeRoots } from '../../git/repository.ts';
import { lstatIfExists, pruneEmptyDirectories, relativePath, statIfExists } from '../../system/files.ts';
import { containedPath } from '../repo-file.ts';
import type { Transaction } from '../transaction.ts';
import { addStandIns, HUSKY_HOOKS, removeStandIns } from './husky-stand-ins.ts';
import { editFile, isShellScript, removeLine, textOf, withJoin, type Joined } from './join.ts';

const DEFAULT_FOLDER = '.husky';
/** The script in package.json that sets husky up, and the folder that it names. */
const SET_UP = /"(?:prepare|postinstall)"\s*:\s*"(?:[^"]*[\s;&|(])?husky(?: install)?(?: (\.?\w[\w./-]*))?[\s;&|)"]/;
const NEW_SCRIPT = withJoin('#!/usr/bin/env sh\n# Runs the ethos gate. Your own commands go at the end.\nset -e\n');

/** The folder of the user's scripts, from the root. In a fresh clone, husky has yet to set core.hooksPath. */
export function huskyFolder(root: string): string | undefined {
  const setting = storedConfig(root, 'core.hooksPath')?.value;
  if (setting === undefined) {
    const manifest = textOf(path.join(root, 'package.json'));
    const call = SET_UP.exec(manifest);
    const hasScripts = statIfExists(path.join(root, DEFAULT_FOLDER))?.isDirectory();
    const isDependency = /"husky"\s*:\s*"/.test(manifest);
    const folder = call?.[1] ?? (call || (hasScripts && isDependency) ? DEFAULT_FOLDER : undefined);
    return folder && containedPath(root, folder) ? path.posix.normalize(folder) : undefined;
  }
  // Version 9 points git to `_` in the folder, and versions 5 to 8 to the folder itself.
  const folder = path.resolve(root, setting.replace(/\/_\/?$/, ''));
  const isHusky = /(?:\/_|\.husky)\/?$/.test(setting) || statIfExists(path.join(folder, '_', 'husky.sh'));
  return isHusky && containedPath(root, folder) ? relativePath(root, folder) : undefined;
}

export function joinHusky(transaction: Transaction, root: string): Joined | undefined {
  const folder = huskyFolder(root);
  if (folder === undefined) return undefined;
  const changed: string[] = [];
  const left: string[] = [];
  for (const name of HUSKY_HOOKS.map((hook) => path.posix.join(folder, hook))) {
    const file = path.join(root, name);
    if (!containedPath(root, name) || !isShellScript(textOf(file))) left.push(name);
    else if (!lstatIfExists(file) && !isLeftOut(file)) {
      transaction.write(file, NEW_SCRIPT, 0o755);
      changed.push(name);
    } else if (editFile(transaction, root, name, withJoin)) changed.push(name);
  }
  addStandIns(transaction, root);
  const byHand = `ethos edits only shell scripts inside the repository, so it is NOT called from ${left.join(', ')}. \`ethos doctor\` says what to add.`;
  return { manager: 'husky', changed, byHand: left.length > 0 ? byHand : undefined };
}

/** Returns the files that changed. */
export function leaveHusky(transaction: Transaction, root: string): string[] {
  const repository = findRepository(root);
  for (const worktree of repository ? worktreeRoots(repository) : []) removeStandIns(transaction, worktree);
  return [...new Set([huskyFolder(root) ?? DEFAULT_FOLDER, DEFAULT_FOLDER])]
    .flatMap((folder) => HUSKY_HOOKS.map((hook) => path.join(folder, hook)))
    .filter((name) => {
      const file = containedPath(root, name);
      if (!file || textOf(file).replaceAll('\r\n', '\n') !== NEW_SCRIPT) return removeLine(transaction, root, name);
      transaction.remove(file);
      pruneEmptyDirectories(path.dirname(file), root);
      return true;
    });
}
