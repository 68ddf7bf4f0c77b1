import { gitLine } from '../../git/command.ts';
import { stateDirectory } from '../../git/repository.ts';
import type { Rule } from '../rule.ts';

export const wrapperRequired: Rule = {
  id: 'git.wrapper_required',
  call({ git, tool, workspace }) {
    const text = tool.kind === 'shell' ? tool.command : '';
    return git
      .filter(({ run }) => {
        const word = run.span && text.slice(run.span.pos, run.span.end);
        const isOurs = (word ?? text).includes(stateDirectory(workspace));
        // Only a plain `git` that stands in the command itself can be rewritten.
        const isPlain = run.span !== undefined && !run.isByPath && !('PATH' in run.env);
        return !run.script && !isOurs && !isPlain;
      })
      .map(({ name, args }) => ({
        message: `git ${name} is started in a way that cannot be routed through ethos`,
        instead: gitLine(name, ...args),
      }));
  },
};
