import { stashOf } from '../../git/intent.ts';
import type { Rule } from '../rule.ts';

const ON_OLD_STASH = /^(?:pop|apply|list|show|drop|clear|branch)$/;

export const stashBlocked: Rule = {
  id: 'git.stash_blocked',
  call: ({ git }) =>
    git
      .filter(({ name, isScratch }) => name === 'stash' && !isScratch)
      .map((run) =>
        ON_OLD_STASH.test(stashOf(run).action)
          ? { message: 'the stash is for people in this repository; ask the user for what it holds' }
          : { message: 'git stash puts work out of sight', instead: 'git switch -c wip && git add -A && git commit' },
      ),
};
