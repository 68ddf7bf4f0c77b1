import { gitLine } from '../../git/command.ts';
import { shellQuote } from '../../system/text.ts';
import type { Rule } from '../rule.ts';

export const changeDirFlag: Rule = {
  id: 'git.change_dir_flag',
  call: ({ git }) =>
    git
      .filter(({ globals, run }) => globals.has('C') && !run.script)
      .map(({ cwd, name, args }) => ({
        message: 'git -C hides which repository a command changes',
        instead: `cd ${shellQuote(cwd)} && ${gitLine(name, ...args)}`,
      })),
};
