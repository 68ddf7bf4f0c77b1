import type { Rule } from '../rule.ts';
import { hookBypass } from './hook-bypass.ts';
import { forcePushProtectedBranch } from './force-push-protected-branch.ts';
import { destructiveCommand } from './destructive-command.ts';
import { destructiveWorktree } from './destructive-worktree.ts';
import { mergeStrategyShortcut } from './merge-strategy-shortcut.ts';
import { checkoutProtectedBranch } from './checkout-protected-branch.ts';
import { changeDirFlag } from './change-dir-flag.ts';
import { stashBlocked } from './stash-blocked.ts';
import { stagedAdminFiles } from './staged-admin-files.ts';
import { wrapperRequired } from './wrapper-required.ts';
import { protectedSubmoduleUpdate } from './protected-submodule-update.ts';

export const GIT_RULES: Rule[] = [
  hookBypass,
  forcePushProtectedBranch,
  destructiveCommand,
  destructiveWorktree,
  mergeStrategyShortcut,
  checkoutProtectedBranch,
  changeDirFlag,
  stashBlocked,
  stagedAdminFiles,
  wrapperRequired,
  protectedSubmoduleUpdate,
];
