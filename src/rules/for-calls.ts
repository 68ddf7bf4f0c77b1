// The rules that have the facet `call`. They stand apart, since the agent hook loads no others for an ordinary command.
import { AGENT_RULES } from './agent/index.ts';
import { generatedFile } from './filesystem/generated-file.ts';
import { outsideDelete, outsideWrite } from './filesystem/outside.ts';
import { protectedBranchWrite } from './filesystem/protected-branch-write.ts';
import { protectedPath } from './filesystem/protected-path.ts';
import { secretRead } from './filesystem/secret-read.ts';
import { GIT_RULES } from './git/index.ts';
import type { Rule } from './rule.ts';
import { allowedCommands } from './shell/allowed-commands.ts';
import { backgroundGit } from './shell/background-git.ts';
import { dangerousCommand } from './shell/dangerous-command.ts';
import { forbiddenStrings } from './shell/forbidden-strings.ts';
import { githubAdmin } from './shell/github-admin.ts';

export const CALL_RULES: readonly Rule[] = [
  ...GIT_RULES,
  protectedPath,
  generatedFile,
  outsideDelete,
  outsideWrite,
  protectedBranchWrite,
  secretRead,
  dangerousCommand,
  githubAdmin,
  backgroundGit,
  forbiddenStrings,
  allowedCommands,
  ...AGENT_RULES,
];
