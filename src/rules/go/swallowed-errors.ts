import { enclosing, fieldText, partsOf } from '../../syntax/search.ts';
import type { Node } from '../../syntax/trees.ts';
import { isCommented } from '../code/reasons.ts';
import { isGo, judgeNodes } from '../code/sources.ts';
import type { Rule } from '../rule.ts';
import { FUNCTIONS, isGoTest } from './shapes.ts';

const ERROR_NAME = String.raw`(?:err\w*|\w+Err)`;
/** `err != nil {}`, or the same with only `return nil` in it. */
const EMPTY_CHECK = String.raw`\b${ERROR_NAME} != nil \{(?:\s|//[^\n]*\n)*(?:\}|return (?:[^\n,]+, )*nil\s*(?://.*\s*)?\})`;
/** `_ = err` */
const BLANK_ASSIGNMENT = String.raw`\b_ = ${ERROR_NAME}\b(?![.(])`;
/** `recover()` as a statement, or `_ = recover()`. */
const UNUSED_RECOVER = String.raw`\brecover\(\)(?<=(?:^|[{;]|_ =)[ \t]*recover\(\))`;
const SUSPECTS = new RegExp([EMPTY_CHECK, BLANK_ASSIGNMENT, UNUSED_RECOVER].join('|'), 'gm');

const statementsOf = (block: Node | null): Node[] =>
  partsOf(block).flatMap((node) => (node.type === 'statement_list' ? partsOf(node) : node));

function checkedAndDropped(check: Node, allowDeliberate: boolean): string | undefined {
  const name = new RegExp(`^(${ERROR_NAME})!=nil$`).exec(fieldText(check, 'condition'))?.[1];
  const [first, ...rest] = statementsOf(check.childForFieldName('consequence'));
  if (!name || rest.length > 0) return undefined;
  if (!first) return `${name} is checked, and then nothing is done about it`;
  const values = first.type === 'return_statement' ? partsOf(first.firstNamedChild).map(({ text }) => text) : [];
  // Any other value, such as a default or false, tells the caller something, and `nil, nil` often says "not found".
  const isBlank =
    values.length > 0 && values.every((value) => value === 'nil') && !(allowDeliberate && values.length > 1);
  const canFail = /\berror\)?$/.test(enclosing(check, FUNCTIONS)?.childForFieldName('result')?.text ?? '');
  return isBlank && canFail ? `${name} is not nil here, but the function reports success` : undefined;
}

function discarded({ text }: Node): string | undefined {
  if (/^(?:_ = )?recover\(\)$/.test(text)) return 'a panic is recovered and dropped';
  return new RegExp(`^_ = ${ERROR_NAME}$`).test(text) ? `${text.slice('_ = '.length)} is thrown away` : undefined;
}

/** The other statement above which a comment often stands: the `defer`, or the call whose failure returns nil. */
function relatedStatement(node: Node): Node | undefined {
  if (node.type !== 'if_statement') return enclosing(node, ['defer_statement']);
  const previous = node.previousNamedSibling;
  if (!previous || !node.text.includes('return')) return undefined;
  return /assignment|var_declaration/.test(previous.type) ? previous : undefined;
}

export const swallowedErrors: Rule<{ allow_deliberate: boolean }> = {
  id: 'go.swallowed_errors',
  followsMoves: true,
  applies: (path) => isGo(path) && !isGoTest(path),
  file: (file, { allow_deliberate }) =>
    judgeNodes(file, SUSPECTS, ['if_statement', 'assignment_statement', 'expression_statement'], (node) => {
      const fault = node.type === 'if_statement' ? checkedAndDropped(node, allow_deliberate) : discarded(node);
      if (!fault || !allow_deliberate) return fault;
      const isExplained = [node, relatedStatement(node)].some((place) => place && isCommented(place, file.text ?? ''));
      return isExplained ? undefined : fault;
    }),
};
