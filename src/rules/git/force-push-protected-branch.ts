import type { Rule } from '../rule.ts';

export const forcePushProtectedBranch: Rule = {
  id: 'git.force_push_protected_branch',
  call: ({ git, bundle }) =>
    git.flatMap((command) => {
      if (command.name !== 'push') return [];
      const isForced = command.options.has('force') || command.options.has('force-with-lease');
      const refspecs = command.options.operands.length > 1 ? command.options.operands.slice(1) : ['HEAD'];
      return refspecs
        .filter((refspec) => isForced || refspec.startsWith('+'))
        .map((refspec) => refspec.replace(/^\+?(?:.*:)?(?:refs\/heads\/)?/, ''))
        .map((branch) => (branch === 'HEAD' ? undefined : branch))
        .filter((branch) => branch && bundle.protectedBranches.includes(branch))
        .map((branch) => ({ message: `this would force-push the protected branch ${branch}` }));
    }),
};
