import { expect, test } from 'vitest';
import { FORMAT_RULES } from '../../src/rules/format/index.ts';
import { RULES } from '../../src/rules/registry.ts';

test('the format rules are the only ones with a fixer, which the hook after an edit relies on', () => {
  const ids = (rules: typeof RULES) => rules.map(({ id }) => id).sort();
  expect(ids(RULES.filter((rule) => 'fix' in rule))).toEqual(ids(FORMAT_RULES));
});
