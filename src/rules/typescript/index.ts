import type { Rule } from '../rule.ts';
import { catchAndSilence } from './catch-and-silence.ts';
import { commentSuppressions } from './suppressions.ts';
import { focusedTests, skippedTests } from './tests.ts';

export const TYPESCRIPT_RULES: Rule[] = [commentSuppressions, catchAndSilence, focusedTests, skippedTests];
