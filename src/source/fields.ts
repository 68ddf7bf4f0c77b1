// The kinds of value that sources hold. Each accepts the ways in which people write it, and says how to fix the rest.
import * as z from 'zod';
import { isList, isTable, type Table } from '../system/values.ts';
import { plainScalar, Spelled, textOf, unspell } from './scalars.ts';

const SCALAR = { type: ['string', 'number', 'boolean'] };
const anything = z.unknown();

/** `convert` returns undefined to refuse a value. `expected` completes the sentence "… must be". */
export function field<T>(
  expected: string,
  fix: string,
  json: Table,
  convert: (value: unknown) => T | undefined,
): z.ZodType<T> {
  // A check that replaces the value costs half of what a transform does, and an ethos has thousands of values.
  const schema = anything.check((payload) => {
    const converted = convert(payload.value);
    if (converted !== undefined) payload.value = converted;
    else payload.issues.push({ code: 'custom', input: payload.value, message: expected, params: { fix } });
  });
  return schema.register(z.globalRegistry, json) as z.ZodType<T>;
}

const QUOTE_IT = 'Write one piece of text, in quotes if it holds ": " or starts with a bracket.';

export const text = field('text', QUOTE_IT, SCALAR, (value) => textOf(value)?.trim());
export const filledText = field(
  'text that is not blank',
  QUOTE_IT,
  SCALAR,
  (value) => textOf(value)?.trim() || undefined,
);

/** Markdown, whose leading indentation can carry meaning. */
export const body = field(
  'text that is not blank',
  'Write the text after "|" on indented lines.',
  SCALAR,
  (value) => textOf(value)?.trimEnd() || undefined,
);

function listOfText(clean: (item: string) => string): z.ZodType<string[]> {
  const item = field('text', QUOTE_IT, SCALAR, (value) => (value === null ? '' : textOf(value)));
  return z
    .preprocess((value) => (isList(value) || isTable(value) ? value : [value]), z.array(item))
    .transform((items) => items.map(clean).filter(Boolean))
    .meta({ type: ['array', 'string'], items: SCALAR });
}

/** One string or a list of strings, trimmed, without the blank ones. */
export const lines = listOfText((item) => item.trim());

/** Like `lines`, for values in which a leading or trailing space counts. */
export const strings = listOfText((item) => item);

export const filledLines = lines.refine((items) => items.length > 0, {
  message: 'one line or more',
  params: { fix: 'Add a line, or remove the key to get the default.' },
});

function primitiveOf(value: unknown): unknown {
  const scalar = typeof value === 'string' ? plainScalar(value.trim().toLowerCase()) : value;
  return scalar instanceof Spelled ? scalar.value : scalar;
}

export function flagOf(value: unknown): boolean | undefined {
  const primitive = primitiveOf(value);
  if (primitive === true || primitive === 1) return true;
  return primitive === false || primitive === 0 ? false : undefined;
}

export function integerOf(value: unknown): number | undefined {
  // `08` and a quoted "010" are no octal numbers, and mean what they show.
  const primitive = typeof value === 'string' && /^\s*\d+\s*$/.test(value) ? Number(value) : primitiveOf(value);
  return typeof primitive === 'number' && Number.isSafeInteger(primitive) ? primitive : undefined;
}

export const flag = field('true or false', 'Write true or false.', { type: 'boolean' }, flagOf);
export const integer = field('a whole number', 'Write a number such as 10.', { type: 'integer' }, integerOf);

export function atLeast(minimum: number): z.ZodType<number> {
  return field(
    `a whole number of ${minimum} or more`,
    'Write a plain number, without a unit.',
    { type: 'integer', minimum },
    (value) => {
      const number = integerOf(value);
      return number !== undefined && number >= minimum ? number : undefined;
    },
  );
}

export const quantity = field(
  'a number of 0 or more',
  'Write a plain number, without a unit.',
  { type: 'number', minimum: 0 },
  (value) => {
    const number = primitiveOf(value);
    return typeof number === 'number' && number >= 0 ? number : undefined;
  },
);

export function oneOf<const T extends string>(choices: readonly T[]): z.ZodType<T> {
  return field(`one of ${choices.join(', ')}`, 'Use one of those values.', { enum: [...choices] }, (value) =>
    choices.find((choice) => choice === textOf(value)?.trim().toLowerCase()),
  );
}

/** A mapping that belongs to another tool and is handed on as it is. */
export const passedThrough = field(
  'a mapping',
  'Write "key: value" lines below this key.',
  { type: 'object' },
  (value) => (isTable(value) ? (unspell(value) as Table) : undefined),
);

/** A key that coding-ethos files may hold and that has no effect here. */
export const ignored = z.unknown().optional();

export type Mode = 'block' | 'warn' | 'off';

/** YAML 1.1 reads an unquoted `off` as false. */
export function modeOf(value: unknown): Mode | undefined {
  const word = textOf(value)?.trim().toLowerCase();
  if (word === 'block' || word === 'warn') return word;
  return flagOf(value) === false ? 'off' : undefined;
}

export const mode = field(
  'one of block, warn, off',
  'Use one of those values.',
  { enum: ['block', 'warn', 'off'] },
  modeOf,
);
