// Unquoted scalars, read as YAML 1.1 reads them.
import { isList, isTable } from '../system/values.ts';

/**
 * A number or boolean whose spelling says more than its value, such as `3.10`, `010` or `no`.
 * A text field takes the spelling, and any other field the value.
 */
export class Spelled {
  constructor(
    readonly text: string,
    readonly value: number | boolean,
  ) {}

  toString(): string {
    return this.text;
  }
}

const TRUE = /^(?:yes|Yes|YES|true|True|TRUE|on|On|ON)$/;
const FALSE = /^(?:no|No|NO|false|False|FALSE|off|Off|OFF)$/;
const NULL = /^(?:|~|null|Null|NULL)$/;
/** A sign, then what may be a number: `1_000`, `0x1F`, `1.5e+3`, `.5`, but also `12ab`. */
const NUMBER_LIKE = /^([-+]?)(\d[\da-fA-Fx_]*|\d[\d_]*\.[\d_]*(?:[eE][-+]\d+)?|\.\d+)$/;
/** Of those, without their `_`: octal, decimal, hexadecimal, binary, or with a point. */
const NUMBER = /^(?:0[0-7]*|[1-9]\d*|0x[\da-fA-F]+|0b[01]+|.*\..*)$/;
const OCTAL = /^0[0-7]+$/;

function valueOf(text: string): number | boolean | undefined {
  if (TRUE.test(text)) return true;
  if (FALSE.test(text)) return false;
  const [, sign, written = ''] = NUMBER_LIKE.exec(text) ?? [];
  const digits = written.replaceAll('_', '');
  if (!NUMBER.test(digits)) return undefined;
  const magnitude = OCTAL.test(digits) ? parseInt(digits, 8) : Number(digits);
  return sign === '-' ? -magnitude : magnitude;
}

export function plainScalar(text: string): unknown {
  if (NULL.test(text)) return null;
  const value = valueOf(text);
  if (value === undefined) return text;
  return String(value) === text ? value : new Spelled(text, value);
}

/** Plain data for a value that is passed through to another tool. A version such as `1.20` stays text. */
export function unspell(value: unknown): unknown {
  if (value instanceof Spelled) return /\.\d+0$/.test(value.text) ? value.text : value.value;
  if (isList(value)) return value.map(unspell);
  return isTable(value) ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, unspell(item)])) : value;
}

export function textOf(value: unknown): string | undefined {
  const isScalar =
    value instanceof Spelled || typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
  return isScalar ? String(value) : undefined;
}

/** Keys match whatever their case, and with or without `_`, `-` and `.`. */
export function foldKey(key: PropertyKey): string {
  return String(key).toLowerCase().replace(/[_.-]/g, '');
}
