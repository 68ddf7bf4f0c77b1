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

function valueOf(text: string): number | boolean | undefined {
  if (/^(?:yes|Yes|YES|true|True|TRUE|on|On|ON)$/.test(text)) return true;
  if (/^(?:no|No|NO|false|False|FALSE|off|Off|OFF)$/.test(text)) return false;
  const [, sign, digits] = /^([-+]?)(\d[\da-fA-Fx_]*|\d[\d_]*\.[\d_]*(?:[eE][-+]\d+)?|\.\d+)$/.exec(text) ?? [];
  if (!digits) return undefined;
  const bare = digits.replaceAll('_', '');
  if (!/^(?:0[0-7]*|[1-9]\d*|0x[\da-fA-F]+|0b[01]+|.*\..*)$/.test(bare)) return undefined;
  const size = /^0[0-7]+$/.test(bare) ? parseInt(bare, 8) : Number(bare);
  return sign === '-' ? -size : size;
}

export function plainScalar(text: string): unknown {
  if (/^(?:|~|null|Null|NULL)$/.test(text)) return null;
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
