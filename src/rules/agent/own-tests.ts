import type { Rule } from '../rule.ts';

/** The agent hook judges this from the journal of the conversation. */
export const ownTests: Rule = { id: 'agent.own_tests', enforcedBy: 'agent' };
