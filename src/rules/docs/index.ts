// Rules for any language, whose ids keep the `python.` that coding-ethos gave them.
import type { Rule } from '../rule.ts';
import { manifestValidation } from './manifest-validation.ts';
import { planCompletion } from './plan-completion.ts';

export const DOCS_RULES: Rule[] = [manifestValidation, planCompletion];
