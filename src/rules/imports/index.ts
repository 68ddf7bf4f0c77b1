import type { Rule } from '../rule.ts';
import { banned } from './banned.ts';
import { layers } from './layers.ts';

export const IMPORT_RULES: Rule[] = [banned, layers];
