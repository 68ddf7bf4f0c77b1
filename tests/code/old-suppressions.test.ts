import { expect, test } from 'vitest';
import { fileRules, hitsIn, withoutEarlier } from '../../src/gate/file-rules.ts';
import { findingOf } from '../../src/rules/rule.ts';
import { bundleForPerson } from '../../src/gate/leniency.ts';
import { judgeIn, write } from '../rules/support.ts';
import { repository } from '../support/sandbox.ts';
import { bundleWith, findingsIn, source } from './support.ts';

test.each([
  ['a.py', 'a()  # noqa\n', 'a()  # noqa: B018\n', []],
  ['a.py', 'a()  # noqa: B018, E501\n', 'a()  # noqa: E501\n', []],
  ['a.py', 'a()  # noqa\n', 'a()  # noqa: B018\nb()  # noqa: B018\n', [2]],
  ['a.py', 'a()  # noqa: B018\n', 'a()  # noqa\n', [1]],
  ['a.py', 'a()  # noqa: B018\n', 'a()  # noqa: B018, E501\n', [1]],
  ['a.py', 'a()  # noqa\n', 'a()  # type: ignore[misc]\n', [1]],
  [
    'a.js',
    '/* eslint-disable x */\na();\nb();\n',
    'a(); // eslint-disable-line x\nb(); // eslint-disable-line x\n',
    [],
  ],
  ['a.js', 'a(); // eslint-disable-line x\n', '/* eslint-disable x */\na();\n', [1]],
  ['a.ts', '// @ts-ignore\nold();\n', '// @ts-ignore\nfresh();\n\n// @ts-ignore\nold();\n', [1]],
])('%s goes from %j to %j: new on the lines %j', async (path, before, after, lines) => {
  const rules = fileRules(await bundleWith()).select(path);
  const added = withoutEarlier(await hitsIn(source(path, after), rules), await hitsIn(source(path, before), rules));
  expect(added.map(({ hit }) => hit.line)).toEqual(lines);
});

test.each([
  ['warning', 'a.py', 'a()  # type: ignore[misc]\n'],
  ['warning', 'a.py', 'def a():\n    # pylint: disable=no-member\n    b()\n'],
  ['warning', 'a.py', 'try: a()\nexcept Exception: pass\n'],
  ['warning', 'a.ts', '// @ts-ignore\na();\n'],
  ['warning', 'a.ts', '/* eslint-disable x */\na();\n/* eslint-enable x */\n'],
  ['warning', 'a.ts', 'a().catch(() => {});\n'],
  ['warning', 'a.go', 'package a\n\n//nolint:unused\nvar b int\n'],
  ['error', 'a.py', 'a()  # type: ignore\n'],
  ['error', 'a.py', '# ruff: noqa: E501\n'],
  ['error', 'a.py', '# pylint: disable=no-member\n'],
  ['error', 'a.ts', '// @ts-nocheck\n'],
  ['error', 'a.ts', '/* eslint-disable x */\na();\n'],
  ['error', 'a.ts', '// eslint-disable-next-line\na();\n'],
  ['error', 'a.go', '//nolint:unused\npackage a\n'],
])('in edition 2 a person gets one %s in %s for %j', async (severity, path, text) => {
  const rules = fileRules(bundleForPerson(await bundleWith('edition: 2'))).select(path);
  const hits = await hitsIn(source(path, text), rules);
  expect(hits.map(({ active, hit }) => findingOf(active, hit).severity)).toEqual([severity]);
});

const MOVED = 'def size(box):\n    return box.size  # type: ignore[union-attr]\n';
const STAYS = 'def one():\n    return 1\n\n\ndef two():\n    return 2\n\n\ndef three():\n    return 3\n';

test('a suppression that moves to another file is old, and a copy of it is new', () => {
  const repo = repository({ 'a.py': MOVED + STAYS });
  const files = () => findingsIn(repo).map(({ file }) => file);
  repo.write({ 'b.py': MOVED });
  expect(files()).toEqual(['b.py']);
  repo.write({ 'a.py': STAYS });
  expect(files()).toEqual([]);
  repo.write({ 'c.py': MOVED }).sh('git rm -qf a.py');
  expect(files()).toHaveLength(1);
});

test('a suppression for a whole file follows that file to a new name, and no further', () => {
  const header = '# ruff: noqa: E501\n';
  const repo = repository({ 'a.py': header + STAYS }).write({ 'a.py': STAYS, 'b.py': `${header}rewritten = 1\n` });
  expect(findingsIn(repo).map(({ file }) => file)).toEqual(['b.py']);
  repo.sh('git rm -qf a.py');
  expect(findingsIn(repo)).toEqual([]);
});

test('an agent may write the first half of a move, but no suppression of its own', async () => {
  const { rules } = await judgeIn(repository({ 'shop/a.py': MOVED }));
  expect(await rules(write('b.py', MOVED))).toEqual([]);
  expect(await rules(write('b.py', MOVED.replace('.size', '.width')))).toEqual(['python.comment_suppressions']);
});
