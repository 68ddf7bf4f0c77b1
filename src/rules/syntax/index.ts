import type { Rule } from '../rule.ts';
import { mergeConflict } from './merge-conflict.ts';
import { fileSyntax } from './file-syntax.ts';

export const SYNTAX_RULES: Rule[] = [mergeConflict, fileSyntax];
