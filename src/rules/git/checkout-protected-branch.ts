import { checkoutOf, createdBranch } from '../../git/intent.ts';
import { isProtectedBranch } from '../call.ts';
import type { Rule } from '../rule.ts';

/** What may stand before a branch's name: `refs/heads/`, `origin/`, `remotes/origin/`. */
const REF_PREFIX = /^(?:refs\/)?(?:heads\/|(?:remotes\/)?origin\/)/;

export const checkoutProtectedBranch: Rule = {
  id: 'git.checkout_protected_branch',
  call: (call) =>
    call.git
      .filter(({ name, isScratch }) => (name === 'checkout' || name === 'switch') && !isScratch)
      .flatMap((command) => {
        const { source, paths } = checkoutOf(command, () => true);
        const target = createdBranch(command) ?? source ?? '';
        const branch = target.replace(REF_PREFIX, '');
        if (paths.length > 0 || !isProtectedBranch(call, branch)) return [];
        return [
          {
            message: `git ${command.name} would move to the protected branch ${target}`,
            instead: `git switch -c NEW-BRANCH ${branch}`,
          },
        ];
      }),
};
