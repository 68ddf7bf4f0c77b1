import { enclosing, fieldText } from '../../syntax/search.ts';
import type { Node } from '../../syntax/trees.ts';
import { isPython, judgeNodes } from '../code/sources.ts';
import type { Rule } from '../rule.ts';

const UNION_WITH_NONE = /\bNone\s*\||\|\s*None\b/g;

function nameOfAnnotated(owner: Node): string {
  if (owner.type === 'function_definition') return `the result of ${fieldText(owner, 'name')}()`;
  return owner.firstNamedChild?.text ?? '';
}

export const optionalReturns: Rule<{ exempt_method_names: string[] }> = {
  id: 'python.optional_returns',
  applies: isPython,
  file: (file, { exempt_method_names }) =>
    judgeNodes(
      file,
      UNION_WITH_NONE,
      ['function_definition', 'typed_parameter', 'typed_default_parameter', 'assignment'],
      (owner) => {
        const isFunction = owner.type === 'function_definition';
        const annotation = owner.childForFieldName(isFunction ? 'return_type' : 'type');
        const isOptional = annotation
          ?.descendantsOfType(['binary_operator', 'union_type'])
          .some((union) => union.child(1)?.type === '|' && union.namedChildren.some(({ text }) => text === 'None'));
        const scope = isFunction ? owner : enclosing(owner, ['function_definition']);
        return (
          isOptional &&
          !exempt_method_names.includes(fieldText(scope, 'name')) &&
          `${nameOfAnnotated(owner)} may be None`
        );
      },
    ),
};
