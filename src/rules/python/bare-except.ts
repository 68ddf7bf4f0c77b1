import { caughtBy } from '../../syntax/python.ts';
import { enclosing } from '../../syntax/search.ts';
import type { Node } from '../../syntax/trees.ts';
import { isPython, judgeNodes } from '../code/sources.ts';
import type { Rule } from '../rule.ts';

function raisesAgain(clause: Node): boolean {
  const scope = (node: Node): number | undefined => enclosing(node, ['function_definition'])?.id;
  return clause.descendantsOfType('raise_statement').some((statement) => scope(statement) === scope(clause));
}

export const bareExcept: Rule<{ allow_reraise: boolean }> = {
  id: 'python.bare_except',
  followsMoves: true,
  applies: isPython,
  file: (file, { allow_reraise }) =>
    judgeNodes(
      file,
      /\bexcept[ \t]*:/g,
      ['except_clause'],
      (clause) =>
        caughtBy(clause).length === 0 &&
        !(allow_reraise && raisesAgain(clause)) &&
        'a bare "except:" catches everything, even Ctrl-C and sys.exit()',
    ),
};
