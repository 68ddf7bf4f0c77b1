import path from 'node:path';
import { isDryRun } from '../../git/command.ts';
import { stashOf } from '../../git/intent.ts';
import type { Repository } from '../../git/repository.ts';
import type { Effect } from '../../shell/effects.ts';
import { isInside, relativePath } from '../../system/files.ts';
import { groupBy } from '../../system/values.ts';
import type { Call } from '../call.ts';
import type { Hit, Rule } from '../rule.ts';
import { describeEffect, isExcluded, notIgnored, worktreeAt } from './places.ts';

interface Options {
  branches: string[];
  exempt_path_prefixes: string[];
}

/** The branch that is checked out when `effect` happens, if it is a protected one. */
function protectedBranchAt(
  call: Call,
  effect: Effect,
  repository: Repository,
  { branches }: Options,
): string | undefined {
  const branch = call.stateBefore(effect, repository).branch() ?? '';
  return (branches.length > 0 ? branches : call.bundle.protectedBranches).includes(branch) ? branch : undefined;
}

function hitsOn(call: Call, effect: Effect, repository: Repository, action: string, options: Options): Hit[] {
  const branch = protectedBranchAt(call, effect, repository, options);
  if (branch === undefined) return [];
  return [{ message: `${action} would change the protected branch ${branch}`, instead: 'git switch -c NEW-BRANCH' }];
}

function isExempt(call: Call, root: string, file: string, { exempt_path_prefixes }: Options): boolean {
  return (
    exempt_path_prefixes.some((prefix) => `${relativePath(root, file)}/`.startsWith(prefix)) ||
    isInside(file, call.workspace.commonDir) ||
    isExcluded(call, protectedBranchWrite.id, file)
  );
}

function fileHits(call: Call, options: Options): Hit[] {
  const changes = call.files.filter(({ kind }) => kind !== 'read' && kind !== 'lock');
  for (const [folder, effects] of groupBy(changes, ({ path: file }) => path.dirname(file))) {
    const repository = worktreeAt(call, folder);
    if (!repository) continue;
    const counted = effects.filter(({ path: file }) => !isExempt(call, repository.root, file, options));
    const [first] = counted;
    if (!first || protectedBranchAt(call, first, repository, options) === undefined) continue;
    const spelled = counted.map(({ kind, path: file }) => (kind === 'mkdir' ? `${file}/` : file));
    const effect = counted[spelled.indexOf(notIgnored(call.workspace.invocation, repository.root, spelled)[0] ?? '')];
    if (effect) return hitsOn(call, effect, repository, describeEffect(call, effect), options);
  }
  return [];
}

function gitHits(call: Call, options: Options): Hit[] {
  return call.git.flatMap((git) => {
    const { name, repository, cwd } = git;
    if (repository?.commonDir !== call.workspace.commonDir || isDryRun(git)) return [];
    const { operands } = git.options;
    const addsExempt =
      operands.length > 0 &&
      operands.every((file) => isExempt(call, repository.root, path.resolve(cwd, file), options));
    const changesStash = name === 'stash' && !['list', 'show'].includes(stashOf(git).action);
    const changes = changesStash || (name === 'add' && !addsExempt);
    return changes ? hitsOn(call, git.run, repository, `git ${name}`, options) : [];
  });
}

export const protectedBranchWrite: Rule<Options> = {
  id: 'filesystem.protected_branch_write',
  call: (call, options) => [...fileHits(call, options), ...gitHits(call, options)].slice(0, 1),
};
