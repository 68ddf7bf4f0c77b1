import type { Rule } from '../rule.ts';
import { privateKey } from './private-key.ts';

export const SECURITY_RULES: Rule[] = [privateKey];
