import type { Rule } from '../rule.ts';

export const mergeStrategyShortcut: Rule = {
  id: 'git.merge_strategy_shortcut',
  call: ({ git }) =>
    git.flatMap(({ name, options }) =>
      [...options.values('strategy-option'), ...options.values('strategy')]
        .filter((side) => side === 'ours' || side === 'theirs')
        .map((side) => ({ message: `git ${name} would settle every conflict with "${side}", unread` })),
    ),
};
