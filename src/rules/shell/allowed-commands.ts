import { splitWords } from '../../git/command.ts';
import { someOf } from '../../system/text.ts';
import { wildcard } from '../../system/wildcards.ts';
import { gitRunOf, shortCommandLine } from '../call.ts';
import type { Rule } from '../rule.ts';

interface Options {
  commands: string[];
}

/** Shells have these built in, and they start nothing. */
const INERT = /^(?:echo|printf|true|false|test|\[|pwd|:)$/;

/** Whether `words` start as an entry such as `npm run *` does. The entry's program counts without its folder. */
function startsAs(entry: string, words: string[]): boolean {
  const [program, ...args] = splitWords(entry);
  if (program === undefined) return false;
  const patterns = [program.replace(/.*\//, ''), ...args];
  return patterns.every((pattern, index) => wildcard(pattern).test(words[index] ?? ''));
}

export const allowedCommands: Rule<Options> = {
  id: 'shell.allowed_commands',
  call(call, { commands }) {
    const refused = call.runs.find((run) => {
      if (run.script || run.isBuiltin || INERT.test(run.program)) return false;
      const git = gitRunOf(call, run);
      const words = [run.program, ...(git ? [git.name, ...git.args] : run.args)];
      return !commands.some((entry) => startsAs(entry, words));
    });
    if (!refused) return [];
    const allowed = someOf(commands, 12) || 'none';
    return [{ message: `${shortCommandLine(refused)} is not among the allowed commands (${allowed})` }];
  },
};
