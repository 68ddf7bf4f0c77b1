import { isDryRun } from '../../git/command.ts';
import type { Rule } from '../rule.ts';

export const backgroundGit: Rule = {
  id: 'shell.background_git',
  call: ({ git, tool }) =>
    git
      .filter((command) => /^(?:commit|push)$/.test(command.name) && !isDryRun(command))
      .filter(({ run }) => run.isDetached || (tool.kind === 'shell' && tool.isBackground))
      .map(({ name }) => ({
        message: `git ${name} in the background or under a timeout could lose the verdict of its hooks`,
      })),
};
