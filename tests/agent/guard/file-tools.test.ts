import { beforeAll, expect, test } from 'vitest';
import type { ToolCall } from '../../../src/model/tool-call.ts';
import { edit, judgeIn, patch, write, type Judge } from '../../rules/support.ts';
import { freshPrivateKey, repository, type Sandbox } from '../../support/sandbox.ts';

const KEY = freshPrivateKey();
const CONFLICT = '<<<<<<< HEAD\nours\n=======\ntheirs\n>>>>>>> other\n';
const added = (text: string) => text.trimEnd().replace(/^/gm, '+');
const cell = (source: string, mode: 'replace' | 'insert' | 'delete' = 'replace'): ToolCall => ({
  kind: 'notebook',
  path: 'n.ipynb',
  cellId: 'c1',
  source,
  mode,
});

let repo: Sandbox;
let guard: Judge;
beforeAll(async () => {
  repo = repository({
    '.gitignore': '.env\n',
    'a.txt': 'one\ntwo\none\n',
    'crlf.txt': 'one\r\ntwo\r\n',
    'data.json': '{\n  "a": 1,\n  "b": 2\n}\n',
    'data.yaml': 'top:\n  a: 1\n  b: 2\n',
    'broken.json': '{ "a": \n',
    'old-key.txt': `title\n${KEY}`,
    'merging.txt': CONFLICT,
    'n.ipynb': JSON.stringify({ cells: [{ id: 'c1', cell_type: 'code', source: ['x'] }] }),
  });
  guard = await judgeIn(repo, 'gate: { scope: whole, exclude: [vendor/] }');
});

const resultOf = async (call: ToolCall, file: string) => (await guard.judge(call)).call?.disk.read(repo.path(file));

test('an edit gives the file that the tool would write', async () => {
  expect(await resultOf(edit('a.txt', 'two', '$& $1'), 'a.txt')).toBe('one\n$& $1\none\n');
  expect(await resultOf(edit('a.txt', 'one', '1', true), 'a.txt')).toBe('1\ntwo\n1\n');
  expect(await resultOf(edit('crlf.txt', 'one\ntwo', 'a\nb'), 'crlf.txt')).toBe('a\r\nb\r\n');
  expect(await resultOf(edit('new.txt', '', 'a\n'), 'new.txt')).toBe('a\n');
  expect(await resultOf(edit('data.yaml', 'a: 1\nb: 2\n', 'a: 3\nc: 4\n'), 'data.yaml')).toBe('top:\n  a: 3\n  c: 4\n');
  const replacements = [
    { old: 'two', new: 'three', isAll: false },
    { old: 'three', new: 'four', isAll: false },
  ];
  expect(await resultOf({ kind: 'edit', path: 'a.txt', replacements }, 'a.txt')).toBe('one\nfour\none\n');
});

test('a notebook edit replaces, inserts or deletes a cell', async () => {
  const sources = async (call: ToolCall) =>
    (JSON.parse((await resultOf(call, 'n.ipynb')) ?? '') as { cells: { source: string[] }[] }).cells.map(({ source }) =>
      source.join(''),
    );
  expect(await sources(cell('y'))).toEqual(['y']);
  expect(await sources(cell('y', 'insert'))).toEqual(['x', 'y']);
  expect(await sources(cell('', 'delete'))).toEqual([]);
});

test('a patch updates and moves a file', async () => {
  const call = patch('*** Update File: a.txt', '*** Move to: b/c.txt', '@@ two', '-one', '+three');
  expect(await resultOf(call, 'b/c.txt')).toBe('one\ntwo\nthree\n');
});

test.each<[string, string, string | ToolCall]>([
  ['a written key', 'security.private_key', write('k.txt', KEY)],
  ['a key in an edit', 'security.private_key', edit('a.txt', 'two', KEY)],
  ['a key in an edit that does not fit', 'security.private_key', edit('a.txt', 'absent', KEY)],
  ['a second key', 'security.private_key', edit('old-key.txt', 'title', freshPrivateKey())],
  ['a key in a cell', 'security.private_key', cell(`key = """${KEY}"""`)],
  ['a key in a later file', 'security.private_key', patch('*** Add File: x', '+x', '*** Add File: y', added(KEY))],
  ['a key in a here-document', 'security.private_key', `cat > k.txt <<EOF\n$(date)\n${KEY}EOF`],
  ['a key by way of /tmp', 'security.private_key', `echo '${KEY}' > /tmp/k && cp /tmp/k k.txt`],
  ['a lost comma', 'syntax.file_syntax', edit('data.json', '1,', '1')],
  ['broken YAML', 'syntax.file_syntax', "echo 'a: [' | tee x.yaml"],
  ['a conflict', 'syntax.merge_conflict', write('x.txt', CONFLICT)],
  [
    'a patch through the shell',
    'syntax.file_syntax',
    "apply_patch <<'EOF'\n*** Begin Patch\n*** Add File: x.toml\n+a = \n*** End Patch\nEOF",
  ],
])('%s is found before it is written', async (_, rule, call) => {
  expect(await guard.rules(call)).toEqual([rule]);
});

test.each<[string, string | ToolCall]>([
  ['an edit beside an old key', edit('old-key.txt', 'title', 'heading')],
  ['a move of an old key', patch('*** Update File: old-key.txt', '*** Move to: k.txt', '@@', '-title', '+heading')],
  ['a move of a broken file', 'mv broken.json other.json'],
  ['a step in repairing a file', edit('broken.json', '"a"', '"b"')],
  ['a step in resolving a conflict', edit('merging.txt', '<<<<<<< HEAD\n', '')],
  ['a key in an ignored file', write('.env', KEY)],
  ['a file outside the repository', write('/tmp/x.json', '{')],
  ['an excluded file', write('vendor/x.json', '{')],
  ['a file written in pieces', "echo '{' > x.json; echo '}' >> x.json"],
  ['a file that is removed again', "echo '{' > x.json; node x.js; rm x.json"],
  ['content that is partly unknown', 'echo "{\\"a\\": $(date +%s)}" > x.json'],
  ['a name that no file can have', write('a\0.json', '{')],
  ['an empty file', 'touch x.json'],
  ['a byte order mark', write('x.json', '\uFEFF{}')],
])('%s passes', async (_, call) => {
  expect(await guard.rules(call)).toEqual([]);
});

test('a finding names the file and the line', async () => {
  const { findings } = await guard.judge(edit('a.txt', 'two\n', CONFLICT));
  expect(findings).toMatchObject([{ file: 'a.txt', line: 2 }]);
});
