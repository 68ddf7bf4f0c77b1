import type { Rule } from '../rule.ts';
import { weakenedConfig } from './weakened-config.ts';

export const LINT_RULES: Rule[] = [weakenedConfig];
