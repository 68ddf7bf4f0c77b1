import type { Rule } from '../rule.ts';

/** The agent hook counts the calls in the journal of the conversation. */
export const loopGuard: Rule = { id: 'agent.loop_guard', enforcedBy: 'agent' };
