import type { Rule } from '../rule.ts';
import { commentSuppressions } from './suppressions.ts';
import { swallowedErrors } from './swallowed-errors.ts';
import { focusedTests, skippedTests } from './tests.ts';

export const GO_RULES: Rule[] = [commentSuppressions, swallowedErrors, focusedTests, skippedTests];
