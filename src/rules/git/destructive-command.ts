import type { Rule } from '../rule.ts';

export const destructiveCommand: Rule = {
  id: 'git.destructive_command',
  call: ({ git }) =>
    git
      .filter((command) => command.name === 'reset' && command.options.has('hard'))
      .map(() => ({ message: 'git reset --hard would discard uncommitted changes', instead: 'git stash push' })),
};
