import type { Rule } from '../rule.ts';
import { privateKey } from './private-key.ts';
import { secrets } from './secrets.ts';

export const SECURITY_RULES: Rule[] = [privateKey, secrets];
