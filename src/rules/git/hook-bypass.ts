import type { Rule } from '../rule.ts';

export const hookBypass: Rule = {
  id: 'git.hook_bypass',
  call: ({ git }) =>
    git
      .filter(({ options }) => options.isOff('verify'))
      .map(({ name }) => ({ message: `git ${name} --no-verify skips the hooks` })),
};
