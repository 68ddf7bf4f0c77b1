// `${name…}`: the value of a parameter, after its operator.
import type { ParameterExpansionPart, ParameterOperation, Word } from 'unbash';
import { derivedFrom, isKnown, UNKNOWN, UNSET } from '../model/unknown.ts';
import { regexOrNever, wildcard, wildcardSource } from '../system/wildcards.ts';

export interface Parameters {
  /** Empty when it is surely not set. */
  lookUp(name: string): string[];
  assign(name: string, value: string): void;
  text(word: Word): string;
  pattern(word: Word): string;
}

function withoutEnd(value: string, operator: string, pattern: RegExp): string {
  if (value.length > 2000) return UNKNOWN;
  const lengths = Array.from({ length: value.length + 1 }, (_, length) => length);
  const atStart = operator.startsWith('#');
  const cut = (operator.length === 2 ? lengths.reverse() : lengths).find((length) =>
    pattern.test(atStart ? value.slice(0, length) : value.slice(value.length - length)),
  );
  return atStart ? value.slice(cut) : value.slice(0, value.length - (cut ?? 0));
}

function editorOf(operation: ParameterOperation, parameters: Parameters): (value: string) => string {
  if (operation.type === 'Remove') {
    const pattern = wildcard(parameters.pattern(operation.operand));
    return (value) => withoutEnd(value, operation.operator, pattern);
  }
  if (operation.type === 'Replace') {
    const { operator } = operation;
    const source = `${operator === '/#' ? '^' : ''}${wildcardSource(parameters.pattern(operation.pattern))}${operator === '/%' ? '$' : ''}`;
    const replacement = parameters.text(operation.replacement);
    return (value) => value.replace(regexOrNever(source, operator === '//' ? 'gs' : 's'), () => replacement);
  }
  if (operation.type !== 'CaseModification') return () => UNKNOWN;
  const { operator } = operation;
  return (value) =>
    value.replace(operator.length === 2 ? /.+/s : /./s, (text) =>
      operator.startsWith('^') ? text.toUpperCase() : text.toLowerCase(),
    );
}

export function expandParameter(
  { parameter, prefix, index, operation }: ParameterExpansionPart,
  parameters: Parameters,
): string[] {
  const isPositional = parameter === '@' || parameter === '*';
  const isList = isPositional || index?.text === '@' || index?.text === '*';
  let values = parameters.lookUp(parameter);
  if (prefix === '!') values = isList || !isKnown(values[0] ?? '') ? [UNKNOWN] : parameters.lookUp(values[0] ?? '');
  if (!isList) {
    const position = Number(index ? parameters.text(index) : 0);
    values = Number.isInteger(position) ? values.slice(position).slice(0, 1) : [UNKNOWN];
  }
  const whole = values.join(' ');
  if (prefix === '#') return [isKnown(whole) ? String(isList ? values.length : whole.length) : UNKNOWN];
  if (!operation) return values;

  if (operation.type === 'Default') {
    const { operator, operand } = operation;
    const isMissing = values.length === 0 || whole === UNSET || (operator.startsWith(':') && whole === '');
    if (operator.endsWith('+')) return isMissing ? [] : [parameters.text(operand)];
    if (!isMissing || operator.endsWith('?')) return values;
    const fallback = parameters.text(operand);
    if (operator.endsWith('=')) parameters.assign(parameter, fallback);
    return [fallback];
  }
  if (operation.type === 'Slice') {
    const [offset = 0, length] = [operation.offset, operation.length].map(
      (word) => word && Number(parameters.text(word)),
    );
    if (Number.isNaN(offset + (length ?? 0)) || (!isList && !isKnown(whole))) return [UNKNOWN];
    return isList
      ? values.slice(isPositional && offset > 0 ? offset - 1 : offset).slice(0, length)
      : [whole.slice(offset).slice(0, length)];
  }
  const edit = editorOf(operation, parameters);
  return values.map((value) => (isKnown(value) ? edit(value) : derivedFrom(value)));
}
