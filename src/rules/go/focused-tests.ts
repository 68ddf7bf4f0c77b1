import { fieldText } from '../../syntax/search.ts';
import { judgeNodes } from '../code/sources.ts';
import type { Rule } from '../rule.ts';
import { GINKGO, isGoTest } from './shapes.ts';

const FOCUSED_CALL = new RegExp(String.raw`\bF${GINKGO}\(`, 'g');
const FOCUSED_NAME = new RegExp(String.raw`\bF${GINKGO}$`);

export const focusedTests: Rule = {
  id: 'go.focused_tests',
  applies: isGoTest,
  file(file) {
    if (!file.text?.includes('ginkgo')) return [];
    return judgeNodes(file, FOCUSED_CALL, ['call_expression'], (call) => {
      const name = fieldText(call, 'function');
      return FOCUSED_NAME.test(name) && `${name} switches the other tests off`;
    });
  },
};
