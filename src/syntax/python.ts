// Reads common shapes of Python's syntax tree.
import { partsOf } from './search.ts';
import { withTree, type Node } from './trees.ts';

/** The text of a string literal as written, escapes and placeholders included. */
export function stringValue(node: Node | null | undefined): string | undefined {
  if (node?.type === 'string') return node.text.replace(/^\w*("""|'''|"|')([^]*)\1$/, '$2');
  if (node?.type === 'concatenated_string') return partsOf(node).map(stringValue).join('');
  return node?.type === 'parenthesized_expression' ? stringValue(partsOf(node)[0]) : undefined;
}

export const bareString = (statement: Node | null | undefined): string | undefined =>
  statement?.type === 'expression_statement' ? stringValue(statement.firstNamedChild) : undefined;

/** Of a module, a class or a function. */
export function docstringOf(node: Node): string | undefined {
  let first = (node.type === 'module' ? node : node.childForFieldName('body'))?.firstNamedChild;
  while (first?.isExtra) first = first.nextNamedSibling;
  return bareString(first);
}

export const statementsOf = (clause: Node): Node[] => partsOf(partsOf(clause).find(({ type }) => type === 'block'));

/** The last name of each exception that an `except` clause catches. Empty for a bare one. */
export function caughtBy(clause: Node): string[] {
  const names = (node: Node): string[] => {
    if (node.type === 'as_pattern') return partsOf(node).slice(0, 1).flatMap(names);
    if (/^(?:tuple|parenthesized_expression|expression_list)$/.test(node.type)) return partsOf(node).flatMap(names);
    return [lastName(node.text)];
  };
  const written = partsOf(clause).filter(({ type }) => type !== 'block');
  return written.flatMap((node) => (node.text === '()' ? ['()'] : names(node)));
}

export const lastName = (dotted: string): string => dotted.slice(dotted.lastIndexOf('.') + 1);

export function argumentsOf(call: Node): { positional: Node[]; keywords: Map<string, Node | null> } {
  const list = call.childForFieldName('arguments');
  const positional: Node[] = [];
  const keywords = new Map<string, Node | null>();
  if (!list) return { positional, keywords };
  // In `sum(x for x in xs)`, the generator stands in the place of the list.
  for (const node of list.type === 'argument_list' ? partsOf(list) : [list]) {
    if (node.type === 'dictionary_splat') keywords.set('**', node);
    else if (node.type !== 'keyword_argument') positional.push(node);
    else keywords.set(node.childForFieldName('name')?.text ?? '', node.childForFieldName('value'));
  }
  return { positional, keywords };
}

/** Empty when the module has none. Undefined when that cannot be told, because the file does not parse. */
export const moduleDocstring = (file: { path: string; text?: string }): Promise<string | undefined> =>
  withTree(file, (root) => docstringOf(root)?.trim() ?? (root.hasError ? undefined : ''));
