import { enclosing, fieldText } from '../../syntax/search.ts';
import { judgeNodes } from '../code/sources.ts';
import type { Rule } from '../rule.ts';
import { FUNCTIONS, GINKGO, isGoTest } from './shapes.ts';

const SKIP = String.raw`\b(?:(?:t|b|f|tb|T\(\))\.Skip(?:f|Now)?|[XP]${GINKGO})`;

export const skippedTests: Rule = {
  id: 'go.skipped_tests',
  applies: isGoTest,
  file: (file) =>
    judgeNodes(
      file,
      new RegExp(String.raw`(?:\.Skip(?:f|Now)?|\b[XP]${GINKGO})\(`, 'g'),
      ['call_expression'],
      (call) => {
        const name = fieldText(call, 'function');
        if (!new RegExp(`${SKIP}$`).test(name)) return undefined;
        const test = fieldText(enclosing(call, ['function_declaration', 'method_declaration']), 'name');
        // Go has no other way to say that a test needs a platform, a tool or more time.
        const around = enclosing(call, [
          ...FUNCTIONS,
          'if_statement',
          'expression_case',
          'type_case',
          'default_case',
          'communication_case',
        ]);
        const isAlways =
          !name.includes('Skip') || (FUNCTIONS.includes(around?.type ?? '') && /^(?:Test|Benchmark|Fuzz)/.test(test));
        return isAlways && { message: `${name} always switches this test off`, key: test };
      },
    ),
};
