import { checkoutOf, createdBranch } from '../../git/intent.ts';
import { wildcard } from '../../system/wildcards.ts';
import type { Rule } from '../rule.ts';

export const checkoutProtectedBranch: Rule = {
  id: 'git.checkout_protected_branch',
  call: ({ git, bundle }) =>
    git
      .filter(({ name, isScratch }) => (name === 'checkout' || name === 'switch') && !isScratch)
      .flatMap((command) => {
        const { source, paths } = checkoutOf(command, () => true);
        const target = createdBranch(command) ?? source ?? '';
        const branch = target.replace(/^(?:refs\/)?(?:heads\/|(?:remotes\/)?origin\/)/, '');
        if (paths.length > 0 || !bundle.protectedBranches.some((name) => wildcard(name).test(branch))) return [];
        return [
          {
            message: `git ${command.name} would move to the protected branch ${target}`,
            instead: `git switch -c NEW-BRANCH ${branch}`,
          },
        ];
      }),
};
