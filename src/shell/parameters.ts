// `${name…}`: the value of a parameter, after its operator.
import type { ParameterExpansionPart, ParameterOperation, Word } from 'unbash';
import { derivedFrom, isKnown, UNKNOWN, UNSET } from '../model/unknown.ts';
import { shellQuote } from '../system/text.ts';
import { regexOrNever, wildcard, wildcardSource } from '../system/wildcards.ts';
import { ownValue } from './arguments.ts';
import { calculate } from './arithmetic.ts';
import { unescaped } from './text.ts';
import type { Words } from './words.ts';

type Operation<Type> = Extract<ParameterOperation, { type: Type }>;
type Edit = (value: string) => string;

/** Each length is tried in turn, so the time grows with the square. */
const MAX_TRIMMED_LENGTH = 2000;
/** What `${!name}` takes: `other` or `other[key]`. */
const REFERENCE = /^(\w+)(?:\[(.+)\])?$/;

const meansAll = (text: string | undefined): boolean => text === '@' || text === '*';

/** `${name#pattern}`, `${name##pattern}`, `${name%pattern}` and `${name%%pattern}` */
function trimming({ operator, operand }: Operation<'Remove'>, words: Words): Edit {
  const text = words.pattern(operand);
  const pattern = wildcard(text);
  const isAtStart = operator.startsWith('#');
  return (value) => {
    if (!isKnown(text) || value.length > MAX_TRIMMED_LENGTH) return UNKNOWN;
    const lengths = Array.from({ length: value.length + 1 }, (_, length) => length);
    if (operator.length === 2) lengths.reverse();
    const cut =
      lengths.find((length) => pattern.test(isAtStart ? value.slice(0, length) : value.slice(value.length - length))) ??
      0;
    return isAtStart ? value.slice(cut) : value.slice(0, value.length - cut);
  };
}

/** `${name/pattern/replacement}` */
function replacing(operation: Operation<'Replace'>, words: Words): Edit {
  const { operator } = operation;
  const isGlobal = operator === '//';
  const text = words.pattern(operation.pattern);
  const source = `${operator === '/#' ? '^' : ''}${wildcardSource(text)}${operator === '/%' ? '$' : ''}`;
  const replacement = words.text(operation.replacement);
  // An empty pattern matches nothing.
  const pattern = regexOrNever(source || '(?!)', isGlobal ? 'gs' : 's');
  return (value) => {
    if (!isKnown(text)) return UNKNOWN;
    words.machine.budget.spend(value.length * (isGlobal ? replacement.length + 1 : 1));
    return value.replace(pattern, (match) => (!match && isGlobal ? '' : replacement));
  };
}

/** `${name@Q}` */
const TRANSFORMS: Record<string, Edit> = {
  Q: (value) => (value === shellQuote(value) ? `'${value}'` : shellQuote(value)),
  E: unescaped,
  L: (value) => value.toLowerCase(),
  U: (value) => value.toUpperCase(),
  u: (value) => value.charAt(0).toUpperCase() + value.slice(1),
};

/** `${name^}`, `${name^^}`, `${name,}` and `${name,,}` */
function changingCase(operator: string): Edit {
  const changed = operator.length === 2 ? /.+/s : /./s;
  return (value) =>
    value.replace(changed, (text) => (operator.startsWith('^') ? text.toUpperCase() : text.toLowerCase()));
}

function editOf(operation: ParameterOperation, words: Words): Edit | undefined {
  if (operation.type === 'Remove') return trimming(operation, words);
  if (operation.type === 'Replace') return replacing(operation, words);
  if (operation.type === 'Transform')
    return operation.operand.text === 'P'
      ? (value) => words.expandAgain(value)
      : ownValue(TRANSFORMS, operation.operand.text);
  return operation.type === 'CaseModification' && !operation.operand?.text
    ? changingCase(operation.operator)
    : undefined;
}

function valuesOf({ parameter, prefix, index, operation }: ParameterExpansionPart, words: Words): string[] {
  if (operation?.type === 'Names') return [UNKNOWN];
  if (meansAll(index?.text))
    return prefix === '!' && words.scope.get(parameter) ? words.scope.keysOf(parameter) : words.lookUp(parameter);
  if (meansAll(parameter)) return words.lookUp(parameter);
  const values = words.item(parameter, index ? words.text(index) : '0');
  if (prefix !== '!') return values;
  const [, name, key = '0'] = REFERENCE.exec(values[0] ?? '') ?? [];
  if (!name) return [UNKNOWN];
  return key === '@' ? words.lookUp(name) : words.item(name, key);
}

/** `${name:-word}`, and the same with `+`, `=` and `?`. */
function withDefault(
  name: string,
  values: string[],
  { operator, operand }: Operation<'Default'>,
  words: Words,
): string[] | Word {
  const whole = values.join(' ');
  const isMissing = values.length === 0 || whole === UNSET || (operator.startsWith(':') && whole === '');
  if (operator.endsWith('+')) return isMissing ? [] : operand;
  if (isMissing && operator.endsWith('-')) return operand;
  // A value that is unknown may be empty, so the commands in the operand may run.
  const fallback = isMissing || whole === UNKNOWN ? words.text(operand) : '';
  if (!isMissing || operator.endsWith('?')) return values;
  words.assign(name, fallback);
  return [fallback];
}

/** `${name:offset:length}` */
function sliced(
  { parameter, index }: ParameterExpansionPart,
  values: string[],
  slice: Operation<'Slice'>,
  words: Words,
): string[] {
  const numberIn = (word: Word | undefined): number | undefined => word && calculate(words.text(word), words);
  const offset = numberIn(slice.offset) ?? 0;
  const length = numberIn(slice.length);
  if (Number.isNaN(offset) || Number.isNaN(length)) return [UNKNOWN];
  if (meansAll(parameter)) return [...words.lookUp('0'), ...values].slice(offset).slice(0, length);
  if (meansAll(index?.text)) return values.slice(offset).slice(0, length);
  const whole = values.join(' ');
  if (!isKnown(whole)) return [UNKNOWN];
  return [offset < -whole.length ? '' : whole.slice(offset).slice(0, length)];
}

/** The values, or the word that stands in for them. */
export function expandParameter(part: ParameterExpansionPart, words: Words): string[] | Word {
  const { parameter, prefix, index, operation } = part;
  const values = valuesOf(part, words);
  if (prefix === '#') {
    if (!values.every(isKnown)) return [UNKNOWN];
    const isList = meansAll(parameter) || meansAll(index?.text);
    return [String(isList ? values.length : [...values.join(' ')].length)];
  }
  if (!operation) return values;
  if (operation.type === 'Default') return withDefault(parameter, values, operation, words);
  if (operation.type === 'Slice') return sliced(part, values, operation, words);
  const edit = editOf(operation, words);
  return values.map((value) => (edit && isKnown(value) ? edit(value) : derivedFrom(value)));
}
