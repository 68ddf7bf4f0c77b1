import { enclosing, fieldText } from '../../syntax/search.ts';
import type { Node } from '../../syntax/trees.ts';
import { judgeNodes } from '../code/sources.ts';
import type { Rule } from '../rule.ts';
import { FUNCTIONS, GINKGO, isGoTest } from './shapes.ts';

const SKIP_CALL = new RegExp(String.raw`(?:\.Skip(?:f|Now)?|\b[XP]${GINKGO})\(`, 'g');
/** `t.Skip`, `s.T().Skipf` or `XIt`. */
const SKIP_NAME = new RegExp(String.raw`\b(?:(?:t|b|f|tb|T\(\))\.Skip(?:f|Now)?|[XP]${GINKGO})$`);
const TEST_NAME = /^(?:Test|Benchmark|Fuzz)/;
const BRANCHES = ['if_statement', 'expression_case', 'type_case', 'default_case', 'communication_case'];

/** Under a condition, a skip is Go's only way to say that a test needs a platform, a tool or more time. */
const isConditional = (call: Node): boolean =>
  BRANCHES.includes(enclosing(call, [...FUNCTIONS, ...BRANCHES])?.type ?? '');

export const skippedTests: Rule = {
  id: 'go.skipped_tests',
  applies: isGoTest,
  file: (file) =>
    judgeNodes(file, SKIP_CALL, ['call_expression'], (call) => {
      const name = fieldText(call, 'function');
      if (!SKIP_NAME.test(name)) return undefined;
      const test = fieldText(enclosing(call, ['function_declaration', 'method_declaration']), 'name');
      const isGinkgo = !name.includes('Skip');
      const isAlways = isGinkgo || (TEST_NAME.test(test) && !isConditional(call));
      return isAlways && { message: `${name} always switches this test off`, key: test };
    }),
};
