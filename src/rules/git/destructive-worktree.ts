import path from 'node:path';
import { gitLine, isDryRun } from '../../git/command.ts';
import { parseGitConfig } from '../../git/config-text.ts';
import { probe } from '../../git/probe.ts';
import { findRepository } from '../../git/repository.ts';
import { isInside } from '../../system/files.ts';
import { someOf } from '../../system/text.ts';
import type { Call, GitRun } from '../call.ts';
import type { Hit, Rule } from '../rule.ts';

/** The other working trees that a forced command would remove or reset. */
function forcedTrees({ name, options, cwd, repository }: GitRun, { workspace, disk }: Call): string[] {
  const [verb, ...names] = options.operands;
  if (!repository || !options.has('force')) return [];
  const named = names.map((each) => disk.resolve(cwd, each));
  if (name === 'worktree' && verb === 'remove') {
    const trees =
      probe(workspace.invocation, cwd, ['worktree', 'list', '--porcelain'])?.match(/(?<=^worktree ).*/gm) ?? [];
    return trees.filter((tree) => named.includes(tree) || tree.endsWith(`/${names[0]}`));
  }
  if (name !== 'submodule' || (verb !== 'deinit' && verb !== 'update')) return [];
  return parseGitConfig(disk.read(path.join(repository.root, '.gitmodules')))
    .filter(([key]) => key.endsWith('.path'))
    .map(([, folder]) => path.join(repository.root, folder))
    .filter((folder) => named.length === 0 || named.some((each) => isInside(folder, each)));
}

/** The forms that are denied whatever the state of the repository, when the option `always` is on. */
function isBannedForm(git: GitRun): boolean {
  if (git.name !== 'worktree' || isDryRun(git)) return false;
  const [verb] = git.options.operands;
  return verb === 'prune' || (git.options.has('force') && (verb === 'remove' || verb === 'move'));
}

export const destructiveWorktree: Rule<{ always: boolean }> = {
  id: 'git.destructive_worktree',
  call: (call, { always }) =>
    call.git.flatMap((git): Hit[] => {
      const { name, options } = git;
      const [verb = ''] = options.operands;
      const hits = forcedTrees(git, call).flatMap((tree): Hit[] => {
        const repository = findRepository(call.workspace.invocation, tree);
        const work = repository?.root === tree ? call.stateBefore(git.run, repository).work() : [];
        const lost = work.filter(({ isUntracked }) => !isUntracked || verb !== 'update').map((file) => file.path);
        if (lost.length === 0) return [];
        const message = `git ${name} ${verb} --force would discard uncommitted work in ${tree}: ${someOf(lost)}`;
        return [{ message, instead: gitLine('-C', tree, 'stash', 'push', '--include-untracked') }];
      });
      if (hits.length > 0 || !always || !isBannedForm(git)) return hits;
      return [{ message: `git worktree ${verb} can discard work, and is not allowed here` }];
    }),
};
