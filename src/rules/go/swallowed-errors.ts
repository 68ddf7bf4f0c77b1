import { enclosing, fieldText, partsOf } from '../../syntax/search.ts';
import type { Node } from '../../syntax/trees.ts';
import { isCommented } from '../code/reasons.ts';
import { isGo, judgeNodes } from '../code/sources.ts';
import type { Rule } from '../rule.ts';
import { FUNCTIONS } from './shapes.ts';

const ERROR = String.raw`(?:err\w*|\w+Err)`;
const PLACES = new RegExp(
  String.raw`\b${ERROR} != nil \{(?:\s|//[^\n]*\n)*(?:\}|return (?:[^\n,]+, )*nil\s*(?://.*\s*)?\})|\b_ = ${ERROR}\b(?![.(])|\brecover\(\)(?<=(?:^|[{;]|_ =)[ \t]*recover\(\))`,
  'gm',
);

const statementsOf = (block: Node | null): Node[] =>
  partsOf(block).flatMap((node) => (node.type === 'statement_list' ? partsOf(node) : node));

function checkedAndDropped(check: Node, allowDeliberate: boolean): string | undefined {
  const name = new RegExp(`^(${ERROR})!=nil$`).exec(fieldText(check, 'condition'))?.[1];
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
  return new RegExp(`^_ = ${ERROR}$`).test(text) ? `${text.slice('_ = '.length)} is thrown away` : undefined;
}

export const swallowedErrors: Rule<{ allow_deliberate: boolean }> = {
  id: 'go.swallowed_errors',
  applies: (path) => isGo(path) && !path.endsWith('_test.go'),
  file: (file, { allow_deliberate }) =>
    judgeNodes(file, PLACES, ['if_statement', 'assignment_statement', 'expression_statement'], (node) => {
      const isCheck = node.type === 'if_statement';
      const fault = isCheck ? checkedAndDropped(node, allow_deliberate) : discarded(node);
      if (!fault || !allow_deliberate) return fault;
      // The comment often stands above the call whose failure returns nil, or above the `defer`.
      const lead = isCheck ? node.previousNamedSibling : enclosing(node, ['defer_statement']);
      const isRelated =
        lead &&
        lead.type !== 'comment' &&
        (!isCheck || (/assignment|var_declaration/.test(lead.type) && node.text.includes('return')));
      return [node, ...(isRelated ? [lead] : [])].some((place) => isCommented(place, file.text ?? ''))
        ? undefined
        : fault;
    }),
};
