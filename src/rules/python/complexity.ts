// Cyclomatic complexity, counted as radon does.
import { enclosing, fieldText } from '../../syntax/search.ts';
import type { Node } from '../../syntax/trees.ts';
import { isPython, judgeNodes } from '../code/sources.ts';
import type { Rule } from '../rule.ts';

const BRANCHES = [
  ...['if_statement', 'elif_clause', 'else_clause', 'conditional_expression', 'boolean_operator', 'case_clause'],
  ...['for_statement', 'while_statement', 'for_in_clause', 'if_clause', 'except_clause', 'assert_statement'],
];

/** What is inside these does not count for the function around them. */
const OPAQUE = ['function_definition', 'class_definition', 'assert_statement'];

/** Each branch has one of these words, so a function with few of them needs no closer look. */
const BRANCH_WORDS = /\b(?:if|elif|else|and|or|case|for|while|except|assert)\b/g;

/** `case _:` and `case name:` match everything. */
const CATCH_ALL_CASE = /^case\s+(?!\d|None|True|False)\w+\s*:/;

function isBranch(node: Node): boolean {
  // The `else` of a loop or a `try` counts, but not that of an `if`. Nor does the guard of a `case`.
  if (node.type === 'else_clause') return node.parent?.type !== 'if_statement';
  if (node.type === 'if_clause') return node.parent?.type !== 'case_clause';
  return node.type !== 'case_clause' || !CATCH_ALL_CASE.test(node.text);
}

function complexityOf(definition: Node): number {
  let count = 1;
  let hiddenUntil = 0;
  for (const node of definition.childForFieldName('body')?.descendantsOfType([...BRANCHES, ...OPAQUE]) ?? []) {
    if (node.startIndex < hiddenUntil) continue;
    if (OPAQUE.includes(node.type)) hiddenUntil = node.endIndex;
    if (BRANCHES.includes(node.type) && isBranch(node)) count += 1;
  }
  return count;
}

export const complexity: Rule<{ max: number }> = {
  id: 'python.complexity',
  applies: isPython,
  file: (file, { max }) =>
    judgeNodes(file, /\bdef\s/g, ['function_definition'], (definition) => {
      if ((definition.text.match(BRANCH_WORDS)?.length ?? 0) < max) return undefined;
      const count = complexityOf(definition);
      if (count <= max) return undefined;
      const owner = fieldText(enclosing(definition, ['class_definition']), 'name');
      const name = `${owner && `${owner}.`}${fieldText(definition, 'name')}`;
      return { message: `${name}() has a complexity of ${count}; the limit is ${max}`, key: name };
    }),
};
