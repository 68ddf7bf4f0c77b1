import type { Rule } from '../rule.ts';

export const stashBlocked: Rule = {
  id: 'git.stash_blocked',
  call: ({ git }) =>
    git
      .filter(({ name, isScratch }) => name === 'stash' && !isScratch)
      .map(() => ({
        message: 'git stash puts work out of sight',
        instead: 'git switch -c wip && git add -A && git commit',
      })),
};
