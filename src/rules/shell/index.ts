import type { Rule } from '../rule.ts';
import { allowedCommands } from './allowed-commands.ts';
import { backgroundGit } from './background-git.ts';
import { bestPractices } from './best-practices.ts';
import { dangerousCommand } from './dangerous-command.ts';
import { forbiddenStrings } from './forbidden-strings.ts';
import { githubAdmin } from './github-admin.ts';

export const SHELL_RULES: Rule[] = [
  dangerousCommand,
  githubAdmin,
  backgroundGit,
  forbiddenStrings,
  bestPractices,
  allowedCommands,
];
