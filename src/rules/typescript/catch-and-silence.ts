import { enclosing, fieldText, partsOf } from '../../syntax/search.ts';
import type { Node } from '../../syntax/trees.ts';
import { isCommented } from '../code/reasons.ts';
import { isScript, isScriptTest, judgeNodes } from '../code/sources.ts';
import type { Rule } from '../rule.ts';

const isEmpty = (body: Node | null | undefined): boolean =>
  body?.type === 'statement_block' && partsOf(body).every(({ type }) => type === 'empty_statement');

/** A handler that gives a fallback value has made a decision; these give nothing. */
function doesNothing(handler: Node | undefined): boolean {
  const body = handler?.childForFieldName('body');
  return isEmpty(body) || /^(?:undefined|void 0)$/.test(body?.text ?? '');
}

/** Any comment in the block makes it deliberate, as for ESLint's no-empty, so only these places need a parse. */
const EMPTY_HANDLER =
  /\bcatch\s*(?:(?:\([^()]{0,200}\)\s*)?\{[\s;]*\}|\(\s*(?:async\s*)?(?:function\s*\w*\s*)?(?:\([^()]{0,200}\)|\w+)\s*(?:=>\s*)?(?:\{[\s;]*\}|undefined\b|void 0))/g;

export const catchAndSilence: Rule<{ allow_deliberate: boolean }> = {
  id: 'typescript.catch_and_silence',
  applies: (path) => isScript(path) && !isScriptTest(path),
  file: (file, { allow_deliberate }) =>
    judgeNodes(file, allow_deliberate ? EMPTY_HANDLER : /\bcatch\b/g, ['catch_clause', 'member_expression'], (node) => {
      const isExcused = (...places: (Node | null | undefined)[]): boolean =>
        allow_deliberate && places.some((place) => place && isCommented(place, file.text ?? ''));
      if (node.type === 'catch_clause')
        return isEmpty(node.childForFieldName('body')) && !isExcused(node) && 'this catch block drops every error';
      const list = node.parent?.childForFieldName('arguments');
      const name = node.childForFieldName('property');
      if (!name || fieldText(node, 'property') !== 'catch' || !doesNothing(partsOf(list)[0])) return undefined;
      // Where the result is used, undefined is a fallback value.
      const statement = enclosing(node, [
        'expression_statement',
        'variable_declarator',
        'return_statement',
        'arguments',
        'assignment_expression',
        'parenthesized_expression',
      ]);
      if (statement?.type !== 'expression_statement' && !isEmpty(partsOf(list)[0]?.childForFieldName('body')))
        return undefined;
      const { row, column } = name.startPosition;
      return (
        !isExcused(list, statement) && { message: 'this .catch() drops every error', line: row + 1, column: column + 1 }
      );
    }),
};
