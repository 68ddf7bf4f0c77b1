import type { Rule } from '../rule.ts';

/** `ethos git` compares HEAD before and after an agent's commit. */
export const commitHeadAdvanced: Rule = { id: 'git.commit_head_advanced', enforcedBy: 'agent' };
