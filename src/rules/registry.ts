// Every built-in rule, in the order in which they are reported.
import { largeFiles } from './filesystem/large-files.ts';
import { destructiveCommand } from './git/destructive-command.ts';
import { forcePushProtectedBranch } from './git/force-push-protected-branch.ts';
import { hookBypass } from './git/hook-bypass.ts';
import type { Rule } from './rule.ts';
import { privateKey } from './security/private-key.ts';
import { fileSyntax } from './syntax/file-syntax.ts';
import { mergeConflict } from './syntax/merge-conflict.ts';

export const RULES: readonly Rule[] = [
  hookBypass,
  destructiveCommand,
  forcePushProtectedBranch,
  mergeConflict,
  fileSyntax,
  privateKey,
  largeFiles,
];
