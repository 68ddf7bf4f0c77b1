import type { Rule } from '../rule.ts';

/** The agent hook saves a digest before compaction, and hands it back afterwards. */
export const continuation: Rule = { id: 'agent.continuation', enforcedBy: 'agent' };
