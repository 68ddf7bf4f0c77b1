import { caughtBy, statementsOf } from '../../syntax/python.ts';
import { fieldText, partsOf } from '../../syntax/search.ts';
import { placeOf, type Node } from '../../syntax/trees.ts';
import { anyOf, isPythonOutsideTests, judgeNodes } from '../code/sources.ts';
import type { Hit, Rule } from '../rule.ts';

const hitAt = (node: Node, message: string): Hit => ({ message, ...placeOf(node) });

export const conditionalImports: Rule<{ exception_names: string[]; capability_prefix: string }> = {
  id: 'python.conditional_imports',
  applies: isPythonOutsideTests,
  file: (file, { exception_names, capability_prefix }) =>
    judgeNodes(
      file,
      new RegExp(String.raw`\bexcept\b(?:\s*:|[^:]{0,500}${anyOf(exception_names)})`, 'g'),
      ['try_statement'],
      (statement) => {
        const handlers = partsOf(statement).filter((clause) => {
          const caught = clause.type === 'except_clause' ? caughtBy(clause) : undefined;
          return caught && (caught.length === 0 || caught.some((name) => exception_names.includes(name)));
        });
        if (handlers.length === 0) return undefined;
        const imports = statementsOf(statement).filter(({ type }) => type.startsWith('import_'));
        const flags = handlers
          .flatMap((handler) => handler.descendantsOfType('assignment'))
          .filter((assignment) => capability_prefix && fieldText(assignment, 'left').startsWith(capability_prefix));
        const moduleOf = (node: Node): string => fieldText(node, 'module_name') || fieldText(node, 'name');
        return [
          ...imports.map((node) => hitAt(node, `the import of ${moduleOf(node)} is allowed to fail`)),
          ...flags.map((node) => hitAt(node, `${fieldText(node, 'left')} records that an import failed`)),
        ];
      },
    ),
};
