// The history and the uncommitted changes that deleting files would destroy.
import path from 'node:path';
import type { Work } from '../../git/state.ts';
import type { FileEffect } from '../../shell/effects.ts';
import { isInside, lstatIfExists, relativePath } from '../../system/files.ts';
import { someOf } from '../../system/text.ts';
import type { Call } from '../call.ts';
import type { Hit } from '../rule.ts';
import { setAside } from './discarded-changes.ts';

const HISTORY = /^(?:$|(?:objects|refs|logs|reftable|modules|HEAD|packed-refs)(?:\/|$))/;
const LEFTOVER = /\.lock$|\/tmp_\w+$|^(?:logs\/)?refs\/(?:original|remotes)(?:\/|$)/;

function destroysHistory({ kind, path: file, isRecursive }: FileEffect, { workspace }: Call): boolean {
  if (!/^(?:delete|move|write)$/.test(kind)) return false;
  const { root, commonDir } = workspace;
  const takesAll =
    isRecursive === true && kind !== 'write' && [root, commonDir].some((folder) => isInside(folder, file));
  const inner = isInside(file, commonDir)
    ? relativePath(commonDir, file)
    : file === path.join(root, '.git')
      ? ''
      : undefined;
  return (
    takesAll ||
    (inner !== undefined && HISTORY.test(inner) && !LEFTOVER.test(inner) && lstatIfExists(file) !== undefined)
  );
}

export function deletedWork(call: Call): Hit[] {
  const { workspace, tool, files, git } = call;
  const { root } = workspace;
  const history = files.find((file) => destroysHistory(file, call));
  if (history) {
    const name =
      isInside(history.path, root) && history.path !== root ? relativePath(root, history.path) : history.path;
    return [
      {
        message: `${history.kind === 'write' ? 'overwriting' : 'removing'} ${name} would destroy the repository's history`,
      },
    ];
  }
  if (tool.kind !== 'shell') return [];
  // Git's own removals are judged with their commands. `git rm` takes one file at a time.
  const cleaned = new Set(git.flatMap(({ removed }) => removed ?? []));
  const hasGitRm = git.some(({ name }) => name === 'rm');

  // A file that the command names is meant to go. One that a folder, a wildcard or a search takes along may not be.
  const swept = files.filter(({ kind, path: file }) => {
    const stat = kind === 'delete' && isInside(file, root) && !cleaned.has(file) ? lstatIfExists(file) : undefined;
    return stat && (stat.isDirectory() || !(hasGitRm || tool.command.includes(path.basename(file))));
  });
  const [first] = swept;
  if (!first) return [];
  const targets = new Set(swept.map((file) => file.path));
  const isSwept = (file: string): boolean => file !== root && (targets.has(file) || isSwept(path.dirname(file)));
  const listsUntracked = git.some(({ name, options }) => name === 'ls-files' && options.has('others'));
  const counts = (work: Work): boolean => !work.isOwn && (!work.isUntracked || listsUntracked);
  const lost = call
    .stateBefore(first, workspace)
    .work()
    .filter((work) => counts(work) && isSwept(path.resolve(root, work.path)));
  if (lost.length === 0) return [];
  return [
    {
      message: `this would delete uncommitted changes in ${someOf(lost.map((work) => work.path))}`,
      instead: setAside(lost, root, root, call),
    },
  ];
}
