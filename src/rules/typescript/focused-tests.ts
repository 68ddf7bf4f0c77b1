import { isScript } from '../code/sources.ts';
import type { Rule } from '../rule.ts';
import { markedTests } from './marked-tests.ts';

export const focusedTests: Rule = {
  id: 'typescript.focused_tests',
  applies: isScript,
  file: (file) => markedTests(file, { modifier: 'only', prefix: 'f', effect: 'switches the other tests off' }),
};
