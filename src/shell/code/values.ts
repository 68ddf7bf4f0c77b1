// The values of a short program, and its operators.
import path from 'node:path';
import { isKnown, UNKNOWN } from '../../model/unknown.ts';
import type { Process } from '../process.ts';
import type { Language } from './expression.ts';

/** Text, which a number is too, or a list. */
export type Value = string | Value[];

/** A function or an object, which is not an argument of a command. It is told from an empty list by identity. */
export const NO_VALUE: Value = [];

export interface CodeCall {
  /** The last name, and what stands before it: `remove` and `os`. */
  name: string;
  owner: string;
  /** The value that it is a method of. */
  receiver?: Value;
  args: Value[];
  /** Keyword arguments, and the members of an options object. */
  named: Map<string, Value>;
}

/** The running code, as its library calls see it. */
export interface CodeContext {
  proc: Process;
  code: string;
  language: Language;
  cwd: string;
  /** The environment variables that the code has set. */
  env: Record<string, string>;
}

export const textOf = (value: Value | undefined): string => (typeof value === 'string' ? value : UNKNOWN);
export const textsIn = (values: Value[]): string[] => values.flat(2).map(textOf);
export const parentOf = (value: Value): string => (isKnown(textOf(value)) ? path.dirname(textOf(value)) : UNKNOWN);

export function fillSlots(text: string, slot: RegExp, items: Value[]): string {
  const remaining = [...items];
  return text.replace(slot, () => textOf(remaining.shift()));
}

/** `"git %s" % verb` */
export const percentFormat = (format: string, items: Value[]): string => fillSlots(format, /%[sd]/g, items);

/** `.` joins text, as in Perl, and `/` joins paths, as in pathlib. Arithmetic is not worked out. */
export function combine(left: Value, operator: string, right: Value): Value {
  // The left side is usually there, as in `args[0] || 'dist'`.
  if (operator === '||' || operator === '??') return left;
  const repeatsText =
    operator === '*' && typeof left === 'string' && /^\D/.test(left) && /^\d{1,2}$/.test(textOf(right));
  if (repeatsText) return left.repeat(Number(right));
  if (!['+', '.', '/', '%'].includes(operator)) return UNKNOWN;
  if (typeof left !== 'string') return [...left, ...[right].flat()];
  if (operator !== '.' && /^\d+$/.test(left)) return UNKNOWN;
  if (operator === '%') return percentFormat(left, [right].flat());
  return left + (operator === '/' ? '/' : '') + textOf(right);
}

/** `subscript` is like `0`, `-1`, `1:` or `::-1`. */
export function itemOf(value: Value, subscript: string): Value {
  if (typeof value === 'string')
    return subscript === '::-1' && isKnown(value) ? [...value].reverse().join('') : UNKNOWN;
  if (/^\d+:$/.test(subscript)) return value.slice(parseInt(subscript));
  return (/^-?\d+$/.test(subscript) ? value.at(Number(subscript)) : undefined) ?? UNKNOWN;
}
