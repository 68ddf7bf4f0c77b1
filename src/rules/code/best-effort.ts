// A `try` whose handler is empty, while the code around it shows what happens on a failure. For Python and JavaScript.
import { escapeRegExp } from '../../system/text.ts';
import { partsOf } from '../../syntax/search.ts';
import type { Node } from '../../syntax/trees.ts';
import { commentAbove, isReason } from './reasons.ts';

/** Most comments above a `try` say what it does. Only one that speaks of failure explains the empty handler. */
const SPEAKS_OF_FAILURE =
  /\b(?:fail\w*|throws?|thrown|raises?|errors?|ignor\w+|best[- ]effort|optional\w*|fall(?:s|ing)? ?back|unavailable|unsupported|(?:may|might) not)\b/i;

/** The name that `columns = 80` or `let columns = 80` gives a value. */
function assignedName(statement: Node | undefined): string | undefined {
  const [first] = partsOf(statement);
  if (first?.type === 'variable_declarator')
    return first.childForFieldName('value') ? first.childForFieldName('name')?.text : undefined;
  const isAssignment = first?.type === 'assignment' || first?.type === 'assignment_expression';
  return isAssignment ? first.childForFieldName('left')?.text : undefined;
}

/** `if (!store) …`, `store ?? other` or `store or other`. */
function testsValue(statement: Node | undefined, name: string): boolean {
  const use = String.raw`(?<![\w$.])${escapeRegExp(name)}(?![\w$])`;
  if (statement?.type === 'if_statement')
    return new RegExp(use).test(statement.childForFieldName('condition')?.text ?? '');
  return new RegExp(String.raw`${use}\s*(?:\?|\|\||&&|or\b|if\b)`).test(statement?.text ?? '');
}

/** Defaults and their tests stand within this many statements of the `try`. */
const NEARBY = 3;

function hasFallback(attempt: Node): boolean {
  const siblings = partsOf(attempt.parent);
  const position = siblings.findIndex(({ id }) => id === attempt.id);
  const before = siblings.slice(Math.max(0, position - NEARBY), position);
  const after = siblings.slice(position + 1, position + 1 + NEARBY);
  const last = partsOf(attempt.childForFieldName('body')).at(-1);
  // `try { return cached(); } catch {} return fresh();`
  if (last?.type === 'return_statement') return partsOf(last).length > 0 && after.length > 0;
  const name = last?.type === 'expression_statement' ? assignedName(last) : undefined;
  if (!name) return false;
  return before.some((each) => assignedName(each) === name) || after.some((each) => testsValue(each, name));
}

/** `clause` is the empty handler. */
export function isBestEffort(clause: Node, text: string): boolean {
  const attempt = clause.parent;
  if (!attempt) return false;
  const comment = commentAbove(text, attempt.startIndex);
  return (SPEAKS_OF_FAILURE.test(comment) && isReason(comment, 2)) || hasFallback(attempt);
}
