// `${name…}`: the value of a parameter, after its operator.
import type { ParameterExpansionPart, ParameterOperation, Word } from 'unbash';
import { derivedFrom, isKnown, UNKNOWN, UNSET } from '../model/unknown.ts';
import { shellQuote } from '../system/text.ts';
import { regexOrNever, wildcard, wildcardSource } from '../system/wildcards.ts';
import { calculate } from './arithmetic.ts';
import type { Expander } from './expand.ts';
import { unescaped } from './programs/printers.ts';

function withoutEnd(value: string, operator: string, pattern: RegExp): string {
  if (value.length > 2000) return UNKNOWN;
  const lengths = Array.from({ length: value.length + 1 }, (_, length) => length);
  const atStart = operator.startsWith('#');
  const cut = (operator.length === 2 ? lengths.reverse() : lengths).find((length) =>
    pattern.test(atStart ? value.slice(0, length) : value.slice(value.length - length)),
  );
  return atStart ? value.slice(cut) : value.slice(0, value.length - (cut ?? 0));
}

const TRANSFORMS: Record<string, (value: string) => string> = {
  Q: (value) => (value === shellQuote(value) ? `'${value}'` : shellQuote(value)),
  E: unescaped,
  L: (value) => value.toLowerCase(),
  U: (value) => value.toUpperCase(),
  u: (value) => value.charAt(0).toUpperCase() + value.slice(1),
};

function editorOf(operation: ParameterOperation, words: Expander): (value: string) => string {
  if (operation.type === 'Remove') {
    const text = words.pattern(operation.operand);
    const pattern = wildcard(text);
    return (value) => (isKnown(text) ? withoutEnd(value, operation.operator, pattern) : UNKNOWN);
  }
  if (operation.type === 'Replace') {
    const { operator } = operation;
    const text = words.pattern(operation.pattern);
    const source = `${operator === '/#' ? '^' : ''}${wildcardSource(text)}${operator === '/%' ? '$' : ''}`;
    const replacement = words.text(operation.replacement);
    const pattern = regexOrNever(source || '(?!)', operator === '//' ? 'gs' : 's');
    return (value) => {
      if (!isKnown(text)) return UNKNOWN;
      words.machine.spend(value.length * (operator === '//' ? replacement.length + 1 : 1));
      return value.replace(pattern, (match) => (!match && operator === '//' ? '' : replacement));
    };
  }
  if (operation.type === 'Transform') {
    const letter = operation.operand.text;
    return letter === 'P' ? (value) => words.expandAgain(value) : (TRANSFORMS[letter] ?? (() => UNKNOWN));
  }
  if (operation.type !== 'CaseModification' || operation.operand?.text) return () => UNKNOWN;
  const { operator } = operation;
  return (value) =>
    value.replace(operator.length === 2 ? /.+/s : /./s, (text) =>
      operator.startsWith('^') ? text.toUpperCase() : text.toLowerCase(),
    );
}

function valuesOf({ parameter, prefix, index, operation }: ParameterExpansionPart, words: Expander): string[] {
  if (operation?.type === 'Names') return [UNKNOWN];
  if (index?.text === '@' || index?.text === '*')
    return prefix === '!' && words.scope.get(parameter) ? words.scope.keysOf(parameter) : words.lookUp(parameter);
  if (parameter === '@' || parameter === '*') return words.lookUp(parameter);
  const values = words.item(parameter, index ? words.text(index) : '0');
  if (prefix !== '!') return values;
  const [, name, key = '0'] = /^(\w+)(?:\[(.+)\])?$/.exec(values[0] ?? '') ?? [];
  return !name ? [UNKNOWN] : key === '@' ? words.lookUp(name) : words.item(name, key);
}

/** The values, or the word that stands in for them. */
export function expandParameter(part: ParameterExpansionPart, words: Expander): string[] | Word {
  const { parameter, prefix, index, operation } = part;
  const isPositional = parameter === '@' || parameter === '*';
  const isList = isPositional || index?.text === '@' || index?.text === '*';
  const values = valuesOf(part, words);
  const whole = values.join(' ');
  if (prefix === '#') return [isKnown(whole) ? String(isList ? values.length : [...whole].length) : UNKNOWN];
  if (!operation) return values;

  if (operation.type === 'Default') {
    const { operator, operand } = operation;
    const isMissing = values.length === 0 || whole === UNSET || (operator.startsWith(':') && whole === '');
    if (operator.endsWith('+')) return isMissing ? [] : operand;
    if (isMissing && operator.endsWith('-')) return operand;
    // A value that is unknown may be empty, so the commands in the operand may run.
    const fallback = isMissing || whole === UNKNOWN ? words.text(operand) : '';
    if (!isMissing || operator.endsWith('?')) return values;
    words.assign(parameter, fallback);
    return [fallback];
  }
  if (operation.type === 'Slice') {
    const [offset = 0, length] = [operation.offset, operation.length].map(
      (word) => word && calculate(words.text(word), words),
    );
    if (Number.isNaN(offset + (length ?? 0)) || (!isList && !isKnown(whole))) return [UNKNOWN];
    if (!isList) return [offset < -whole.length ? '' : whole.slice(offset).slice(0, length)];
    return (isPositional ? [...words.lookUp('0'), ...values] : values).slice(offset).slice(0, length);
  }
  const edit = editorOf(operation, words);
  return values.map((value) => (isKnown(value) ? edit(value) : derivedFrom(value)));
}
