import type { Rule } from '../rule.ts';
import { finalNewline } from './final-newline.ts';
import { lineEndings } from './line-endings.ts';
import { trailingWhitespace } from './trailing-whitespace.ts';

/** In the order in which their fixes build on each other. */
export const FORMAT_RULES: Rule[] = [lineEndings, trailingWhitespace, finalNewline];
