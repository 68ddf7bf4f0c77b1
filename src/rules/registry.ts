// Every built-in rule.
import { unique } from '../system/values.ts';
import { CALL_RULES } from './for-calls.ts';
import { CHANGE_RULES } from './for-changes.ts';
import type { Rule } from './rule.ts';

export const RULES: readonly Rule[] = unique([...CALL_RULES, ...CHANGE_RULES]);
