import { splitWords } from '../../git/command.ts';
import { shown } from '../../model/unknown.ts';
import { clip, someOf } from '../../system/text.ts';
import { wildcard } from '../../system/wildcards.ts';
import type { Rule } from '../rule.ts';

interface Options {
  commands: string[];
}

/** Shells have these built in, and they start nothing. */
const INERT = /^(?:echo|printf|true|false|test|\[|pwd|:)$/;

export const allowedCommands: Rule<Options> = {
  id: 'shell.allowed_commands',
  call({ runs, git }, { commands }) {
    const starts = commands.map((command) =>
      splitWords(command).map((word, index) => wildcard(index === 0 ? word.replace(/.*\//, '') : word)),
    );
    const refused = runs.find((run) => {
      if (run.script || run.isBuiltin || INERT.test(run.program)) return false;
      const command = git.find((candidate) => candidate.run === run);
      const words = [run.program, ...(command ? [command.name, ...command.args] : run.args)];
      return !starts.some((start) => start.length > 0 && start.every((word, at) => word.test(words[at] ?? '')));
    });
    if (!refused) return [];
    const line = clip(shown([refused.program, ...refused.args].join(' ')), 60);
    return [{ message: `${line} is not among the allowed commands (${someOf(commands, 12) || 'none'})` }];
  },
};
