import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ignoreTest } from '../../src/git/ignore.ts';
import { repository } from '../support/sandbox.ts';
import { direct } from './direct.ts';

describe('white space', () => {
  const rules = ['line_endings', 'trailing_whitespace', 'final_newline'].map((name) => direct(`format.${name}`));
  const fixed = (path: string, content: string | Buffer) =>
    rules.reduce((bytes, rule) => rule.fix(path, bytes), Buffer.from(content));
  const hits = async (path: string, content: string | Buffer) =>
    (await Promise.all(rules.map((rule) => rule.hits(path, content)))).flat();

  test.each([
    ['a.py', 'a \r\nb\t\r\n\r\n', 'a\nb\n'],
    ['a.py', 'voilà \nà', 'voilà\nà\n'],
    ['a.py', '\uFEFFa ', '\uFEFFa\n'],
    ['a.md', 'break  \none \n  \nend', 'break  \none\n\nend\n'],
    ['a.bat', 'echo \r\nexit', 'echo\r\nexit\r\n'],
  ])('%s: %j', async (path, before, after) => {
    expect(await hits(path, before)).not.toEqual([]);
    expect(fixed(path, before).toString()).toBe(after);
  });

  test.each<[string, string | Buffer]>([
    ['__init__.py', ''],
    ['a.sh', 'echo a\\ \necho b\n'],
    ['a.yaml', 'text: |+\n  a\n\n\n'],
    ['fix.patch', '-a \r\n \n\n'],
    ['table.tsv', 'a\t\t\r\n'],
    ['src/__snapshots__/a.txt', 'a '],
    ['App.sln', 'a\r\n'],
    ['wide.txt', Buffer.from('\uFEFFa \r\nb', 'utf16le')],
    ['unmarked.txt', Buffer.from('ab \r\nb', 'utf16le')],
    ['a.bin', Buffer.from([0, 32, 13, 10, 1])],
  ])('%s is left alone', async (path, content) => {
    expect(await hits(path, content)).toEqual([]);
    expect(fixed(path, content)).toEqual(Buffer.from(content));
  });

  test('a fix changes a file exactly when there is a finding, leaves none, and keeps all other bytes', async () => {
    const bytes = fc.array(fc.constantFrom(32, 9, 10, 13, 92, 97, 0xa0, 0x85)).map((list) => Buffer.from(list));
    const ink = (content: Buffer) => content.toString('latin1').replace(/[ \t\r\n]/g, '');
    await fc.assert(
      fc.asyncProperty(fc.constantFrom('a.md', 'a.c', 'a.bat'), bytes, async (path, content) => {
        const after = fixed(path, content);
        expect((await hits(path, content)).length === 0).toBe(after.equals(content));
        expect(await hits(path, after)).toEqual([]);
        expect(ink(after)).toBe(ink(content));
      }),
      { numRuns: 3000, seed: 1 },
    );
  });
});

describe('syntax', () => {
  const syntax = direct('syntax.file_syntax');

  test.each([
    ['a.yaml', 'a: 1\n---\nb: 2\n'],
    ['a.yaml', 'a: !Ref b\nc: !!python/name:os.getcwd\n'],
    ['a.yaml', 'base: &b {x: 1}\nc:\n  <<: *b\n'],
    ['a.yaml', '{{- if .Values.on }}\na: {{ .Values.a }}\n{{- end }}\n'],
    ['a.yaml', '# nothing\n'],
    ['a.yaml', 'build:\n  name: @project.name@\n'],
    ['a.yaml', 'users:\n%{ if admin ~}\n  - root\n%{ endif ~}\n'],
    ['a.yaml', 'a: 1\n${more_settings}\nb: 2\n'],
    ['a.yaml', 'job:\n  name: !Ref a\n  args: [\n  "a]", [b,\nc]\n]\n  next: 1\n'],
    ['a.yaml', "job:\n  text: \"one\ntwo\"\n  more: 'it''s\n\n  three'\n"],
    ['a.yaml', 'job:\r\n  text: "one\r\ntwo"\r\n  env: {\r\n  a: 1\r\n  }\r\n'],
    ['a.yaml', 'a: "b"# why\n'],
    ['dprint.json', '{ // why\n "a": 1 }'],
    ['common/config/rush/command-line.json', '/** why */\n{}'],
    ['tool.json', '{\n  "$schema": "./tool.schema.json",\n  // why\n  "a": 1\n}'],
    ['tsconfig.json', '{ // why\n "a": 1, }'],
  ])('%s: %j parses', async (path, text) => {
    expect(await syntax.hits(path, text)).toEqual([]);
  });

  test('names a legacy code page as the cause', async () => {
    const shiftJis = Buffer.from('{"a": "\x95\x5c"}', 'latin1');
    expect(await syntax.messages('a.json', shiftJis)).toEqual([expect.stringContaining('not valid UTF-8')]);
  });

  test.each([
    ['a.yaml', 'a: 1\nb: c: d\n'],
    ['a.yaml', 'a:\n\tb: 1\n'],
    ['a.yaml', 'a: "b"# why\nb: c: d\n'],
    ['a.yaml', 'a: [b,\nc: d\n'],
    ['a.yaml', 'a: 1\nb: @c\n'],
    ['a.json', '{\n// why\n"a": 1}'],
    ['package.json', '{\n// why\n"$schema": "a"}'],
    ['a.json', '{\n"a": 1,}'],
    ['a.json', `\n${'['.repeat(100_000)}`],
    ['a.toml', 'a = 1\nb =\n'],
  ])('a broken %s is reported on its line', async (path, text) => {
    expect(await syntax.hits(path, text)).toMatchObject([{ line: 2 }]);
  });
});

test('filesystem.shebangs', async () => {
  const { messages } = direct('filesystem.shebangs');
  expect(await messages('run', '#!/bin/sh\n')).toEqual([expect.stringContaining('not executable')]);
  expect(await messages('run', 'echo\n', { executable: true })).toEqual([expect.stringContaining('no #! line')]);
  expect(await messages('run', '#!/bin/sh\n', { executable: true })).toEqual([]);
  expect(await messages('run', '#!/bin/sh\n', { executable: undefined })).toEqual([]);
  expect(await messages('lib.rs', '#![no_std]\n')).toEqual([]);
  expect(await messages('tool', Buffer.from([127, 0, 0]), { executable: true })).toEqual([]);
});

test.each([
  ['a.sh', '#!/usr/bin/env bash\nset -euo pipefail\n', 0],
  ['a.sh', '#!/bin/sh\r\nset -x -e\r\n', 0],
  ['a.sh', '#!/bin/bash -e\n', 0],
  ['a.sh', '#!/bin/bash\nset -o errexit\n', 0],
  ['lib.sh', '# shellcheck shell=bash\nf() { :; }\n', 0],
  ['tool', '#!/usr/bin/env fish\n', 0],
  ['Makefile', 'all:\n', 0],
  ['tool', '#!/bin/sh\n# set -e\nset +e\nset -- -e\n', 1],
  ['a.sh', 'echo\n', 2],
  ['ops/a.sh', '#!/bin/sh\nset -e\n', 1],
  ['ops/a.sh', '#!/bin/sh\nset -e\n. "$(dirname "$0")/common.sh"\n', 0],
  ['ops/common.sh', 'f() { :; }\n', 0],
])('shell.best_practices: %s %j', async (path, text, count) => {
  const { hits } = direct('shell.best_practices', { require_common_for_prefixes: ['ops/'] });
  expect(await hits(path, text)).toHaveLength(count);
});

describe('commit messages', () => {
  test.each([
    ['feat(api): add paging\n\nWhy.', undefined],
    ['fix(a.b_c-d)!: drop it', undefined],
    ["Merge branch 'a'", undefined],
    ['fixup! anything', undefined],
    ['feat: add paging', 'lacks a scope'],
    ['feat(): add paging', 'a scope is made of'],
    ['feet(api): add paging', '"feet" is not one of'],
    ['feat(api):add', 'must read'],
    ['feat(api): add\nmore', 'an empty line'],
    [`feat(api): ${'a'.repeat(140)}`, '151 characters'],
  ])('convention: %j', (text, fault) => {
    expect(direct('commit.convention').ofMessage(text)).toEqual(fault ? [expect.stringContaining(fault)] : []);
  });

  test.each([
    ['Co-Authored-By: Claude Opus <noreply@example.invalid>', 1],
    ['Generated with [Claude Code](https://example.invalid)', 1],
    ['written by an LLM', 1],
    ['Assisted-by: GPT-5', 1],
    ['\u{1F916}', 1],
    ['Co-authored-by: Bardia <b@example.invalid>', 0],
    ['Support the Gemini API and move the cursor', 0],
  ])('attribution: %j', (line, count) => {
    expect(direct('commit.attribution').ofMessage(`Subject\n\n${line}`)).toHaveLength(count);
  });
});

test('.gitignore files are read as git reads them', () => {
  const files: Record<string, string> = {
    '.gitignore':
      '# a\r\n*.log\r\n!keep.log\n/build/\ncache/*\n!cache/keep\ndocs/**/tmp\n.env*\n\\#x\nout/\n!out/a\nf?o\n[ab].o\n',
    'sub/.gitignore': '!a.log\n/local\n',
    'app/(shop)/[id]/.gitignore': 'draft\n[z-a]\nbad[\n',
    'only/.gitignore': '*\n!*/\n!*.c\n',
  };
  const paths = `a.log keep.log sub/a.log sub/b.log build/a sub/build/a build cache/a cache/keep cache/a/b docs/tmp
    docs/a/b/tmp/c .env .env.local env #x out/a foo f/o a.o c.o sub/local local sub/x/local only/a/b.c only/a/b.h
    app/(shop)/[id]/draft app/(shop)/[id]/page app/(shop)/i/draft`.split(/\s+/);
  const ofGit = repository(files)
    .git(['check-ignore', '--no-index', ...paths])
    .stdout.trim()
    .split('\n');
  expect(paths.filter(ignoreTest((file) => files[file]))).toEqual(ofGit);
});
