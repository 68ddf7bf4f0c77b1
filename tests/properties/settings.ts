/** Seeded and short. FUZZ=100 makes each property a hundred times longer, with a new seed that a failure prints. */
import { OUTER_ENV } from '../support/sandbox.ts';

const factor = Number(OUTER_ENV.FUZZ ?? 0);
export const runs = (count: number) => (factor ? { numRuns: count * factor } : { seed: 1, numRuns: count });
