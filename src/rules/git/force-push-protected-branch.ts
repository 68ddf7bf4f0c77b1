import { isDryRun } from '../../git/command.ts';
import { pushedRefs } from '../../git/intent.ts';
import { wildcard } from '../../system/wildcards.ts';
import { branchBefore } from '../call.ts';
import type { Hit, Rule } from '../rule.ts';

export const forcePushProtectedBranch: Rule = {
  id: 'git.force_push_protected_branch',
  call: (call) =>
    call.git
      .filter((git) => git.name === 'push' && !git.isScratch && !isDryRun(git))
      .flatMap((git) => pushedRefs(git, git.config, () => branchBefore(call, git)))
      .flatMap(({ branch, force, isDelete }): Hit[] => {
        const isDestructive = force !== undefined || isDelete;
        if (!branch || !isDestructive) return [];
        // Either side may be a pattern: `release/*` is protected, or `refs/heads/*` is pushed.
        const matched = call.bundle.protectedBranches.find(
          (name) => wildcard(name).test(branch) || wildcard(branch).test(name),
        );
        if (!matched) return [];
        const name = branch.includes('*') ? matched : branch;
        return [
          {
            message: `git push would ${isDelete ? 'delete' : 'overwrite'} the protected branch ${name}`,
            instead: 'git push origin HEAD:refs/heads/NEW-BRANCH',
          },
        ];
      }),
};
