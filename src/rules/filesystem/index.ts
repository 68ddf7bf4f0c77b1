import type { Rule } from '../rule.ts';
import { largeFiles } from './large-files.ts';

export const FILESYSTEM_RULES: Rule[] = [largeFiles];
