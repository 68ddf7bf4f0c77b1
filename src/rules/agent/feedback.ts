import type { Rule } from '../rule.ts';

/** The hook after an edit runs the checks. */
export const feedback: Rule = { id: 'agent.feedback', enforcedBy: 'agent' };
