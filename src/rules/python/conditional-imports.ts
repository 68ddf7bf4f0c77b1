import { caughtBy, statementsOf } from '../../syntax/python.ts';
import { fieldText, partsOf } from '../../syntax/search.ts';
import { placeOf, type Node } from '../../syntax/trees.ts';
import { anyOf, isPythonOutsideTests, judgeNodes } from '../code/sources.ts';
import type { Hit, Rule } from '../rule.ts';

const hitAt = (node: Node, message: string): Hit => ({ message, ...placeOf(node) });

interface Options {
  exception_names: string[];
  capability_prefix: string;
}

const moduleOf = (statement: Node): string => fieldText(statement, 'module_name') || fieldText(statement, 'name');

function catchesAny(clause: Node, names: string[]): boolean {
  if (clause.type !== 'except_clause') return false;
  const caught = caughtBy(clause);
  return caught.length === 0 || caught.some((name) => names.includes(name));
}

function hitsInTry(statement: Node, { exception_names, capability_prefix }: Options): Hit[] {
  const handlers = partsOf(statement).filter((clause) => catchesAny(clause, exception_names));
  if (handlers.length === 0) return [];
  const imports = statementsOf(statement).filter(({ type }) => type.startsWith('import_'));
  // Such as `HAS_NUMPY = False`.
  const flags = handlers
    .flatMap((handler) => handler.descendantsOfType('assignment'))
    .filter((assignment) => capability_prefix && fieldText(assignment, 'left').startsWith(capability_prefix));
  return [
    ...imports.map((node) => hitAt(node, `the import of ${moduleOf(node)} is allowed to fail`)),
    ...flags.map((node) => hitAt(node, `${fieldText(node, 'left')} records that an import failed`)),
  ];
}

export const conditionalImports: Rule<Options> = {
  id: 'python.conditional_imports',
  applies: isPythonOutsideTests,
  file(file, options) {
    const suspects = new RegExp(String.raw`\bexcept\b(?:\s*:|[^:]{0,500}${anyOf(options.exception_names)})`, 'g');
    return judgeNodes(file, suspects, ['try_statement'], (statement) => hitsInTry(statement, options));
  },
};
