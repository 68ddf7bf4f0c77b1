// Joins husky through the user's scripts, which are committed and outlive each `npm install`.
import path from 'node:path';
import { containedPath } from '../../compile/generated/repo-file.ts';
import { storedConfig } from '../../git/config.ts';
import { findRepository, worktreeRoots } from '../../git/repository.ts';
import { isLeftOut } from '../../git/sparse.ts';
import { lstatIfExists, pruneEmptyDirectories, relativePath, statIfExists } from '../../system/files.ts';
import type { Invocation } from '../../system/invocation.ts';
import type { Transaction } from '../transaction.ts';
import { addStandIns, HUSKY_HOOKS, removeStandIns } from './husky-stand-ins.ts';
import { editFile, isShellScript, removeLine, textOf, withJoin, type Joined } from './join.ts';

const DEFAULT_FOLDER = '.husky';
/** The script in package.json that sets husky up, and the folder that it names. */
const SET_UP = /"(?:prepare|postinstall)"\s*:\s*"(?:[^"]*[\s;&|(])?husky(?: install)?(?: (\.?\w[\w./-]*))?[\s;&|)"]/;
const NEW_SCRIPT = withJoin('#!/usr/bin/env sh\n# Runs the ethos gate. Your own commands go at the end.\nset -e\n');

/** The folder of the user's scripts, from the root. In a fresh clone, husky has yet to set core.hooksPath. */
export function huskyFolder(invocation: Invocation, root: string): string | undefined {
  const setting = storedConfig({ root, invocation }, 'core.hooksPath')?.value;
  if (setting === undefined) {
    const manifest = textOf(path.join(root, 'package.json'));
    const call = SET_UP.exec(manifest);
    const hasScripts = statIfExists(path.join(root, DEFAULT_FOLDER))?.isDirectory();
    const isDependency = /"husky"\s*:\s*"/.test(manifest);
    const folder = call?.[1] ?? (call || (hasScripts && isDependency) ? DEFAULT_FOLDER : undefined);
    return folder && containedPath(invocation, root, folder) ? path.posix.normalize(folder) : undefined;
  }
  // Version 9 points git to `_` in the folder, and versions 5 to 8 to the folder itself.
  const folder = path.resolve(root, setting.replace(/\/_\/?$/, ''));
  const isHusky = /(?:\/_|\.husky)\/?$/.test(setting) || statIfExists(path.join(folder, '_', 'husky.sh'));
  return isHusky && containedPath(invocation, root, folder) ? relativePath(root, folder) : undefined;
}

export function joinHusky(invocation: Invocation, transaction: Transaction, root: string): Joined | undefined {
  const folder = huskyFolder(invocation, root);
  if (folder === undefined) return undefined;
  const changed: string[] = [];
  const left: string[] = [];
  for (const name of HUSKY_HOOKS.map((hook) => path.posix.join(folder, hook))) {
    const file = path.join(root, name);
    if (!containedPath(invocation, root, name) || !isShellScript(textOf(file))) left.push(name);
    else if (!lstatIfExists(file) && !isLeftOut(invocation, file)) {
      transaction.write(file, NEW_SCRIPT, 0o755);
      changed.push(name);
    } else if (editFile(invocation, transaction, root, name, withJoin)) changed.push(name);
  }
  addStandIns(invocation, transaction, root);
  const byHand = `ethos edits only shell scripts inside the repository, so it is NOT called from ${left.join(', ')}. \`ethos doctor\` says what to add.`;
  return { manager: 'husky', changed, byHand: left.length > 0 ? byHand : undefined };
}

/** Returns the files that changed. */
export function leaveHusky(invocation: Invocation, transaction: Transaction, root: string): string[] {
  const repository = findRepository(invocation, root);
  for (const worktree of repository ? worktreeRoots(repository) : []) removeStandIns(invocation, transaction, worktree);
  return [...new Set([huskyFolder(invocation, root) ?? DEFAULT_FOLDER, DEFAULT_FOLDER])]
    .flatMap((folder) => HUSKY_HOOKS.map((hook) => path.join(folder, hook)))
    .filter((name) => {
      const file = containedPath(invocation, root, name);
      if (!file || textOf(file).replaceAll('\r\n', '\n') !== NEW_SCRIPT)
        return removeLine(invocation, transaction, root, name);
      transaction.remove(file);
      pruneEmptyDirectories(path.dirname(file), root);
      return true;
    });
}
