import fs from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { yamlText } from '../../src/compile/tools/formats.ts';
import { Spelled } from '../../src/source/scalars.ts';
import { shippedData } from '../../src/source/shipped.ts';
import { parseYaml } from '../../src/source/yaml-file.ts';
import { yamlData } from '../../src/syntax/data-formats.ts';
import { PROJECT } from '../support/sandbox.ts';

const dataOf = (text: string | Buffer) => parseYaml('test', Buffer.from(text), [])?.data;

const policyFiles = fs
  .readdirSync(`${PROJECT}/policy`, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.yaml'))
  .map((name) => `policy/${name}`);

test.each(['coding_ethos.yml', 'config.yaml', ...policyFiles])(
  "the build reads %s as a user's copy is read",
  (file) => {
    expect(shippedData(file)).toStrictEqual(dataOf(fs.readFileSync(`${PROJECT}/${file}`)));
  },
);

test.each([
  ['a', 'a'],
  ['no', new Spelled('no', false)],
  ['3.10', new Spelled('3.10', 3.1)],
  ['010', new Spelled('010', 8)],
  ['~', null],
  ['', null],
  ['"no"', 'no'],
  ["'x'", 'x'],
  ['|\n    a\n\n    b', 'a\n\nb\n'],
  ['>-\n    a\n     b\n    c', 'a\n b\nc'],
  ['[a, no, "1"]', ['a', new Spelled('no', false), '1']],
  ['{ a: 1, on: b }', { a: 1, on: 'b' }],
  ['a\n    b', 'a b'],
  ['a # c', 'a'],
  ['&x a', 'a'],
  ['!!str 1', '1'],
  ['\n    - a\n    - b: 1', ['a', { b: 1 }]],
  ['\n    3.10: v', { '3.10': 'v' }],
])('a source reads the value %j', (written, value) => {
  expect(dataOf(`key: ${written}\n`)).toStrictEqual({ key: value });
});

// A change in quoting would make the generated files of every repository stale.
test.each(['on', 'n', '1:20', '0b1', '010', '2020-01-01', '-a', '=', '<<', '*.py', 'a\tb', '1.0'])(
  '%j is written in quotes',
  (text) => {
    expect(yamlText({ text })).toBe(`text: ${JSON.stringify(text)}\n`);
    expect(parse(yamlText({ text }), { version: '1.1' })).toEqual({ text });
  },
);

test.each(['E501', '.', '1.2.3', 'a:b', "it's", '^(a|b)$'])('%j is written without quotes', (text) => {
  expect(yamlText({ text })).toBe(`text: ${text}\n`);
});

test.each(['a: [', 'a: *missing', '&a { b: *a }', 'a: 1\n---\nb: 2'])(
  "a project's file of %j has no data",
  async (text) => {
    expect(await yamlData(text)).toBeUndefined();
  },
);
