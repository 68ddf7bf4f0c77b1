import { isScript } from '../code/sources.ts';
import type { Rule } from '../rule.ts';
import { markedTests } from './marked-tests.ts';

export const skippedTests: Rule = {
  id: 'typescript.skipped_tests',
  applies: isScript,
  file: (file) => markedTests(file, { modifier: 'skip', prefix: 'x', effect: 'switches a test off' }),
};
