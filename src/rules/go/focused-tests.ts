import { fieldText } from '../../syntax/search.ts';
import { judgeNodes } from '../code/sources.ts';
import type { Rule } from '../rule.ts';
import { GINKGO, isGoTest } from './shapes.ts';

export const focusedTests: Rule = {
  id: 'go.focused_tests',
  applies: isGoTest,
  file: (file) =>
    file.text?.includes('ginkgo')
      ? judgeNodes(file, new RegExp(String.raw`\bF${GINKGO}\(`, 'g'), ['call_expression'], (call) => {
          const name = fieldText(call, 'function');
          return new RegExp(String.raw`\bF${GINKGO}$`).test(name) && `${name} switches the other tests off`;
        })
      : [],
};
