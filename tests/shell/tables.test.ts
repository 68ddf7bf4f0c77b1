import { expect, test } from 'vitest';
import { BUILTINS } from '../../src/shell/builtins/index.ts';
import { codedModelOf } from '../../src/shell/programs/index.ts';
import { programTableSchema } from '../../src/shell/table/schema.ts';
import { shippedData, shippedFiles } from '../../src/source/shipped.ts';

const files = shippedFiles('policy/shell');

test.each(files)('%s fits the schema', (file) => {
  expect(programTableSchema.safeParse(shippedData(file)).error).toBeUndefined();
});

test('no entry is hidden by another model of the same program', () => {
  const names = files.flatMap((file) =>
    programTableSchema.parse(shippedData(file)).programs.flatMap((entry) => entry.names),
  );
  expect(names).toContain('timeout');
  const isHidden = (name: string, at: number) => names.indexOf(name) !== at || codedModelOf(name) || name in BUILTINS;
  expect(names.filter(isHidden)).toEqual([]);
});

test.each([
  ['a misspelt field', { wraps: {}, option: 'n=' }],
  ['a misspelt field of an action', { wraps: { detach: true } }],
  ['no action', { options: 'n=' }],
  ['two actions', { wraps: {}, downloads: true }],
  ['an empty selection', { deletes: {} }],
  ['an option that is not listed', { options: 'o|output=', writes: { option: 'o' } }],
  ['an invalid pattern', { escapes: { pattern: '(' } }],
  ['a pattern without a group', { escapes: { pattern: 'shell .+' } }],
])('the schema refuses %s', (_, fields) => {
  expect(programTableSchema.safeParse({ programs: [{ names: ['tool'], ...fields }] }).success).toBe(false);
});
