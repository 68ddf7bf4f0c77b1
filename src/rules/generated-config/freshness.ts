import type { Rule } from '../rule.ts';

/** The gate runs the whole compiler for this. */
export const freshness: Rule = { id: 'generated_config.freshness', enforcedBy: 'gate' };
