import fc from 'fast-check';
import { stringify } from 'smol-toml';
import { expect, test } from 'vitest';
import { tomlText } from '../../src/compile/tools/toml.ts';

// Release 0.1 wrote ruff.toml with smol-toml. Any other bytes would be drift for its users.
test('TOML is written byte for byte as release 0.1 wrote it', () => {
  const character = fc.oneof(fc.constantFrom(...'"\'\\\n\r\t\b\f\0\x01\x7f .é😀'), fc.constantFrom(...'aZ0_-'));
  const text = fc.string({ unit: character, maxLength: 30 });
  const tableOf = <T>(value: fc.Arbitrary<T>) => fc.dictionary(text, value, { minKeys: 1, maxKeys: 3 });
  const value = fc.oneof(text, fc.nat(), fc.array(text));
  const table = tableOf(fc.oneof(value, tableOf(fc.oneof(value, tableOf(value)))));
  fc.assert(
    fc.property(table, (data) => {
      expect(tomlText(data)).toBe(stringify(data));
    }),
    { seed: 1, numRuns: 300 },
  );
});
