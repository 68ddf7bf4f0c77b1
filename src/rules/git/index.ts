import type { Rule } from '../rule.ts';
import { destructiveCommand } from './destructive-command.ts';
import { forcePushProtectedBranch } from './force-push-protected-branch.ts';
import { hookBypass } from './hook-bypass.ts';

export const GIT_RULES: Rule[] = [destructiveCommand, forcePushProtectedBranch, hookBypass];
