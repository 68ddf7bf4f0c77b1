import { enclosing, partsOf } from '../../syntax/search.ts';
import { placeOf, type Node } from '../../syntax/trees.ts';
import { isBestEffort } from '../code/best-effort.ts';
import { isCommented } from '../code/reasons.ts';
import { isScript, isScriptTest, judgeNodes } from '../code/sources.ts';
import type { Hit, Rule } from '../rule.ts';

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

/** The nearest of these around a call says whether its result is used. */
const USES = [
  'expression_statement',
  'variable_declarator',
  'return_statement',
  'arguments',
  'assignment_expression',
  'parenthesized_expression',
];

type Excuse = (place: Node | null | undefined) => boolean;

const isDeliberate = (place: Node, text: string): boolean =>
  isCommented(place, text) || (place.type === 'catch_clause' && isBestEffort(place, text));

/** `try { … } catch {}` */
function silentClause(clause: Node, isExcused: Excuse): string | undefined {
  return isEmpty(clause.childForFieldName('body')) && !isExcused(clause)
    ? 'this catch block drops every error'
    : undefined;
}

/** `promise.catch(() => {})` */
function silentCall(member: Node, isExcused: Excuse): Hit | undefined {
  const method = member.childForFieldName('property');
  const argumentList = member.parent?.childForFieldName('arguments');
  const [handler] = partsOf(argumentList);
  if (method?.text !== 'catch' || !doesNothing(handler)) return undefined;
  const use = enclosing(member, USES);
  // Where the result is used, `() => undefined` gives a fallback value.
  const givesFallback = use?.type !== 'expression_statement' && !isEmpty(handler?.childForFieldName('body'));
  if (givesFallback || isExcused(argumentList) || isExcused(use)) return undefined;
  return { message: 'this .catch() drops every error', ...placeOf(method) };
}

export const catchAndSilence: Rule<{ allow_deliberate: boolean }> = {
  id: 'typescript.catch_and_silence',
  followsMoves: true,
  applies: (path) => isScript(path) && !isScriptTest(path),
  file(file, { allow_deliberate }) {
    const isExcused: Excuse = (place) => allow_deliberate && !!place && isDeliberate(place, file.text ?? '');
    const suspects = allow_deliberate ? EMPTY_HANDLER : /\bcatch\b/g;
    return judgeNodes(file, suspects, ['catch_clause', 'member_expression'], (node) =>
      node.type === 'catch_clause' ? silentClause(node, isExcused) : silentCall(node, isExcused),
    );
  },
};
