import type { Rule } from '../rule.ts';
import { attribution } from './attribution.ts';
import { convention } from './convention.ts';

export const COMMIT_RULES: Rule[] = [convention, attribution];
