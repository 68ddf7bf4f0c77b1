// Reads ordinary YAML several times faster than the full reader, which takes over for all else.
import { FAILSAFE_SCHEMA, load, Type } from 'js-yaml';
import { isTable, type Table } from '../system/values.ts';
import { plainScalar } from './scalars.ts';

/** Anchors, tags, directives, explicit and merge keys, keys that are null or special, and tabs where they may indent. */
const UNUSUAL = /(?:^[ -]*|[:,[{] +|[[{])[&!?]|^%|(?:<<|~|null|__proto__) *:|^ *\t|[\u0085\u2028\u2029]/im;

const schema = FAILSAFE_SCHEMA.extend({
  implicit: [
    new Type('!plain', {
      kind: 'scalar',
      construct: (text: string | null) => plainScalar(text ?? ''),
    }),
  ],
});

/** Undefined for a document that is unusual or faulty. */
export function parseQuickly(text: string): Table | undefined {
  if (UNUSUAL.test(text)) return undefined;
  let depth = 0;
  const listener = (event: string, { result }: { result: unknown }): void => {
    depth += event === 'open' ? 1 : -1;
    // That is what becomes of a key such as `no` or `3.10`.
    const hasOddKey = event === 'close' && isTable(result) && Object.hasOwn(result, '[object Object]');
    if (depth > 50 || hasOddKey) throw new RangeError('left to the full reader');
  };
  try {
    const data = load(text, { schema, listener });
    return isTable(data) ? data : undefined;
  } catch {
    return undefined;
  }
}
