import type { Rule } from '../rule.ts';

/** The agent hook runs the gate when a turn ends. */
export const stopGate: Rule = { id: 'agent.stop_gate', enforcedBy: 'agent' };
