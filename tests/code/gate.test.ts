import { expect, test } from 'vitest';
import { withTree } from '../../src/syntax/trees.ts';
import { AGENT } from '../gate/support.ts';
import { edit, judgeIn, write } from '../rules/support.ts';
import { governed, repository, type Sandbox } from '../support/sandbox.ts';
import { findingsIn } from './support.ts';

function found(repo: Sandbox, ...args: string[]) {
  return findingsIn(repo, ...args).map(({ rule, file = '', line = '' }) => `${rule} ${file}:${line}`);
}

test('the installed hook parses every language, and names the fault that is new', () => {
  const repo = governed({ 'a.py': 'x = 1  # noqa\n' });
  expect(repo.commit({ 'a.py': '\nx = 2  # noqa\n' }).status).toBe(0);
  const { status, all } = repo.commit(
    {
      'a.py': 'y = 1  # noqa\n\nx = 2  # noqa\n',
      'b.go': 'package b //nolint\n',
      'c.ts': 'try { a(); } catch {}\n',
      'd.tsx': '// @ts-ignore\n',
      'e.test.js': "it.only('a', () => {});\n",
    },
    { env: { ...AGENT.env, ETHOS_FORMAT: 'human' } },
  );
  expect(status).toBe(1);
  for (const file of ['a.py', 'b.go', 'c.ts', 'd.tsx', 'e.test.js']) expect(all).toContain(`${file}:1`);
  expect(all).not.toContain('a.py:3');
});

test("an agent's edit is judged before it is written", async () => {
  const repo = repository({ 'a.py': 'x = 1  # noqa\n', 'tsconfig.json': '{"compilerOptions": {"strict": true}}' });
  const { rules } = await judgeIn(repo);
  expect(await rules(edit('a.py', 'x = 1', 'x = 2'))).toEqual([]);
  expect(await rules(write('b.py', 'try: a()\nexcept: b()\n'))).toEqual(['python.bare_except']);
  expect(await rules(edit('tsconfig.json', 'true', 'false'))).toEqual(['lint.weakened_config']);
  expect(await rules("sed -i 's/true/false/' tsconfig.json")).toEqual(['lint.weakened_config']);
});

test('a weaker config blocks a commit, but not one that ethos generated', () => {
  const repo = governed({ 'a.py': '', 'tsconfig.json': '{"compilerOptions": {"strict": true}}' });
  repo.write({ 'repo_config.yaml': 'tooling: { pyright: { type_checking_mode: basic }, ruff: { ignore: [F] } }\n' });
  expect(repo.ethos(['generate']).status).toBe(0);
  expect(repo.commit()).toMatchObject({ status: 0, all: expect.stringContaining('repo_config.yaml') });
  expect(repo.commit({ 'tsconfig.json': '{}' })).toMatchObject({ status: 1, all: expect.stringContaining('strict') });
});

test('docstring coverage counts the whole project, and old debt stays quiet', () => {
  const repo = repository({
    'repo_config.yaml': 'python: { docstring_coverage: { enabled: true, threshold: 80 } }',
    'a.py': '"""A."""\ndef a():\n    """A."""\n    def inner(): ...\ndef _b(): ...\n',
  });
  expect(found(repo, '--all')).toEqual([]);
  repo.write({ 'b.py': 'def b(): ...\n' }).sh('git add -A');
  expect(found(repo, '--staged')).toEqual(['python.docstring_coverage :']);
  repo.commit();
  expect(found(repo.write({ 'c.py': '"""C."""\n' }))).toEqual([]);
});

test('module docs and Python versions are compared across files', () => {
  const repo = repository({
    'repo_config.yaml': "style: { python_version: '3.12' }\npython: { module_docs: block, version_consistency: block }",
    '.python-version': '3.12.1\n',
    'pyproject.toml': '[project]\nrequires-python = ">=3.10"\n',
    'docs/SOURCE_DOCS.md': 'good/GOOD.md\n',
    'good/__init__.py': '"""Good.\n\nSee Also:\n    GOOD.md: The design.\n"""\n',
    'good/GOOD.md': '',
    'bad/__init__.py': '"""Bad.\n\nSee Also:\n    GONE.md: Nothing.\n"""\n',
    'bad/README.md': '',
  });
  expect(found(repo, '--all')).toEqual([
    ...Array(2).fill('python.module_docs bad/README.md:'),
    ...Array(2).fill('python.module_docs bad/__init__.py:1'),
    'python.version_consistency pyproject.toml:2',
  ]);
});

test('rules share a tree, and it is freed for the next file', async () => {
  const file = { path: 'a.py', text: 'x = 1\n' };
  const tree = await withTree(file, (root) => root.tree);
  expect(await withTree(file, (root) => root.tree === tree)).toBe(true);
  await withTree({ ...file, text: '' }, () => undefined);
  // The binding zeroes the address of a tree that it has freed.
  expect(tree?.[0]).toBe(0);
});

test('a generated config may give mypy a Python version of its own', () => {
  const repo = repository({
    'a.py': '',
    'repo_config.yaml':
      "style: { python_version: '3.8' }\ntooling: { mypy: { python_version: '3.10' } }\npython: { version_consistency: block }",
  });
  repo.ethos(['generate']);
  expect(repo.read('mypy.ini')).toContain('python_version = 3.10');
  expect(repo.ethos(['check', '--all', '--only', 'python.version_consistency']).status).toBe(0);
});
