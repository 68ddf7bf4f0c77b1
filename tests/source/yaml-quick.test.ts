import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseExactly } from '../../src/source/yaml-exact.ts';
import { parseQuickly } from '../../src/source/yaml-quick.ts';
import { PROJECT } from '../support/sandbox.ts';

test.each(['coding_ethos.yml', 'config.yaml'])('both readers make the same of %s', (file) => {
  const text = fs.readFileSync(`${PROJECT}/${file}`, 'utf8');
  expect(parseQuickly(text)).toStrictEqual(parseExactly(file, text, [])?.data);
});

test('where both readers accept a document, they agree', () => {
  const values = [
    'a',
    'no',
    '3.10',
    '010',
    '~',
    '',
    '"no"',
    "'x'",
    '|\n    a\n\n    b',
    '>-\n    a\n     b\n    c',
    '[a, no, "1"]',
    '{ a: 1, on: b }',
    'a\n    b',
    'a # c',
    '&x a',
    '*x',
    '!!str 1',
    '\n    - a\n    - b: 1',
    '\n    k: v',
  ];
  const entry = fc.tuple(
    fc.constantFrom('a', 'b', 'c', 'no', '1', '3.10', 'null', '"q"', '<<'),
    fc.constantFrom(...values),
  );
  let compared = 0;
  fc.assert(
    fc.property(fc.array(entry, { minLength: 1, maxLength: 4 }), (entries) => {
      const text = `top:\n${entries.map(([key, value]) => `  ${key}: ${value}\n`).join('')}`;
      const quick = parseQuickly(text);
      if (!quick) return;
      compared += 1;
      expect(quick).toStrictEqual(parseExactly('test', text, [])?.data);
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(compared).toBeGreaterThan(300);
});
