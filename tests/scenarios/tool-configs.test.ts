import fs from 'node:fs';
import { parse as parseToml } from 'smol-toml';
import { expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { reconcile } from '../../src/compile/generated/reconcile.ts';
import { compilePlan } from '../../src/compile/plan.ts';
import { KNOWN_AGENTS } from '../../src/providers/known-agents.ts';
import { loadSources } from '../../src/source/load.ts';
import { testInvocation } from '../support/invocation.ts';
import { governed, repository, Sandbox } from '../support/sandbox.ts';

const PYTHON = ['pyrightconfig.json', 'mypy.ini', 'ruff.toml'];
const FIVE = [...PYTHON, '.yamllint.yml', '.golangci.yml'];
const ALL = [...FIVE, 'eslint.config.mjs', '.pylintrc', '.editorconfig'];
const ON_REQUEST = 'tooling: { eslint: { enabled: true }, pylint: { enabled: true }, editorconfig: { enabled: true } }';

const tomlOf = (text: string) => JSON.parse(JSON.stringify(parseToml(text)));
const present = (repo: Sandbox) => ALL.filter((file) => repo.has(file));
const planOf = (repo: Sandbox) =>
  compilePlan(testInvocation(), loadSources(repo.root, KNOWN_AGENTS, { env: {} }), ['tools']);
const wanted = (repo: Sandbox, options = {}) =>
  reconcile(testInvocation(), repo.root, planOf(repo), options)
    .changes.map(({ file }) => file.path)
    .filter((file) => ALL.includes(file));

function contents(config: string | object) {
  const repo = new Sandbox().write({
    'repo_config.yaml': typeof config === 'string' ? config : JSON.stringify(config),
  });
  const { files } = planOf(repo);
  return (name: string) => files.find(({ path }) => path === name)?.content ?? '';
}

test.each([
  [{ 'src/app.py': '' }, PYTHON],
  [{ 'cmd/main.go': '' }, ['.golangci.yml']],
  [{ '.github/workflows/ci.yml': '' }, ['.yamllint.yml']],
  [{ 'app.js': '', 'repo_ethos.yml': '', 'node_modules/x/build.py': '', 'vendor/x/a.go': '' }, []],
])('settings follow the languages in %j, and do not drift after the first commit', (files, expected) => {
  const repo = governed(files);
  expect(present(repo)).toEqual(expected);
  expect(repo.ethos(['generate', '--check'])).toMatchObject({ status: 0, stderr: '' });
});

test('untracked files count only when no source is tracked, or without git', () => {
  expect(wanted(repository({ 'main.rs': '' }).write({ 'scratch.py': '' }))).toEqual([]);
  expect(wanted(repository().write({ 'app.py': '' }))).toEqual(PYTHON);
  expect(wanted(new Sandbox().write({ 'a/b/app.py': '', '.venv/x.go': '' }))).toEqual(PYTHON);
});

test('sync gives the five whatever is present, and "enabled" decides the rest', () => {
  const repo = repository();
  expect(wanted(repo, { sync: true })).toEqual(FIVE);
  expect(wanted(repo.write({ 'repo_config.yaml': ON_REQUEST }), { sync: true })).toEqual(ALL);
  repo.write({ 'repo_config.yaml': 'tooling: { mypy: { enabled: no }, golangci_lint: { enabled: off } }' });
  expect(wanted(repo, { sync: true })).toEqual(['pyrightconfig.json', 'ruff.toml', '.yamllint.yml']);
});

test('turning a tool off removes its file', () => {
  const repo = governed({ 'app.py': '' }).write({ 'repo_config.yaml': 'tooling: { pyright: { enabled: false } }' });
  repo.ethos(['generate']);
  expect(present(repo)).toEqual(['mypy.ini', 'ruff.toml']);
});

test.each([
  ['ruff.toml', 'pyproject.toml', '[tool.ruff.lint]\nselect = ["E"]\n'],
  ['ruff.toml', 'pyproject.toml', '\uFEFF[tool]\r\nruff.line-length = 99\r\n'],
  ['ruff.toml', 'pyproject.toml', '[tool.ruff]\nbroken =\n'],
  ['ruff.toml', '.ruff.toml', ''],
  ['mypy.ini', 'pyproject.toml', '[[tool.mypy.overrides]]\nmodule = "x"\n'],
  ['mypy.ini', 'setup.cfg', '[mypy-x.*]\nignore_errors = True\n'],
  ['mypy.ini', '.mypy.ini', '[mypy]\n'],
  ['pyrightconfig.json', 'pyproject.toml', '[tool.basedpyright]\n'],
  ['pyrightconfig.json', 'api/pyproject.toml', '[tool.pyright]\n'],
  ['.yamllint.yml', '.yamllint', 'extends: relaxed\n'],
  ['.golangci.yml', '.golangci.toml', ''],
  ['eslint.config.mjs', 'eslint.config.ts', ''],
  ['eslint.config.mjs', 'package.json', '{"eslintConfig": {}}'],
  ['.pylintrc', 'tox.ini', '[pylint.FORMAT]\n'],
])('%s is not put over the settings in %s', (generated, own, text) => {
  const repo = new Sandbox().write({
    'repo_config.yaml': ON_REQUEST,
    'a.py': '',
    'a.go': '',
    'a.yml': '',
    [own]: text,
  });
  expect(wanted(repo)).toEqual(ALL.filter((file) => file !== generated));
  expect(reconcile(testInvocation(), repo.root, planOf(repo)).notices).toMatchObject([
    { file: generated, message: expect.stringContaining(own) },
  ]);
});

test('a mention of a tool, or a file that extends ours, is no reason to stand back', () => {
  const repo = new Sandbox().write({
    'pyproject.toml': '# [tool.ruff]\n[tool.poetry.dependencies]\nmypy = "*"\n',
    '.ruff.toml': 'extend = "ruff.toml"\n',
  });
  expect(wanted(repo)).toEqual(PYTHON);
});

test("--force takes over for good, and uninstall brings the user's file back", () => {
  const repo = governed({ 'pyproject.toml': '[tool.ruff]\n', 'mypy.ini': '[mypy]\n# mine\n' });
  expect([repo.has('ruff.toml'), repo.read('mypy.ini')]).toEqual([false, '[mypy]\n# mine\n']);
  expect(repo.ethos(['generate', '--force']).stderr).toContain('beside your [tool.ruff] in pyproject.toml');
  expect(repo.read('mypy.ini')).toContain('strict = True');
  expect(repo.ethos(['generate', '--check'])).toMatchObject({ status: 0, stderr: '' });
  repo.ethos(['uninstall']);
  expect([present(repo), repo.read('mypy.ini')]).toEqual([['mypy.ini'], '[mypy]\n# mine\n']);
});

test('settings that link out of the repository are left alone, and stop nothing', () => {
  const [repo, shared] = [repository({ 'app.py': '' }), new Sandbox().write({ 'ruff.toml': '# ours\n' })];
  fs.symlinkSync(shared.path('ruff.toml'), repo.path('ruff.toml'));
  expect(repo.ethos(['generate'])).toMatchObject({ status: 0, stderr: expect.stringContaining('ruff.toml') });
  expect(repo.ethos(['generate', '--force']).status).toBe(2);
  expect(shared.read('ruff.toml')).toBe('# ours\n');
});

test('the files that coding-ethos wrote are brought up to date', () => {
  const header = '# SPDX-FileCopyrightText: 2026 Blackcat Informatics\n';
  const repo = repository({
    'pyproject.toml': '[tool.ruff]\n',
    'pyrightconfig.json': JSON.stringify({ typeCheckingMode: 'strict', include: ['old'] }, null, 4),
    ...Object.fromEntries(FIVE.slice(1).map((file) => [file, header])),
  });
  expect(wanted(repo)).toEqual(FIVE);
});

test('the shared settings reach every tool', () => {
  const content = contents(`
style: { python_version: 3.10, line_length: 101 }
python:
  direct_imports: { packages: [shop] }
  test_paths: [./spec/, conftest.py, old]
  stub_paths: [typings, more]
  venv: env
  sql_centralization: { enabled: true, central_paths: [db, shop/sql.py] }
tooling:
  mypy: { plugins: pydantic.mypy }
  ruff:
    test_per_file_ignores: S101
    stub_per_file_ignores: []
    extra_per_file_ignores: { 'old/**': [] }
    banned_api: { dateutil.tz: '' }
  golangci_lint: { version: 2, linters: { enable: [lll] } }
  yamllint: { rules: { truthy: { allowed-values: ['on'] } } }
`);
  expect(JSON.parse(content('pyrightconfig.json'))).toMatchObject({
    include: ['shop'],
    pythonVersion: '3.10',
    stubPath: 'typings',
    venvPath: '.',
    venv: 'env',
  });
  expect(content('mypy.ini')).toContain(
    'python_version = 3.10\nfiles = shop\nplugins = pydantic.mypy\nmypy_path = typings,more\n',
  );
  expect(content('mypy.ini')).toContain('[pydantic-mypy]\n');
  const ruff = tomlOf(content('ruff.toml'));
  expect(ruff).toMatchObject({ 'target-version': 'py310', 'line-length': 101 });
  expect(ruff.lint['per-file-ignores']).toEqual({
    'conftest.py': ['S101'],
    'db/**': ['S608'],
    'shop/sql.py': ['S608'],
    'spec/**': ['S101'],
  });
  expect(ruff.lint).not.toHaveProperty('flake8-tidy-imports');
  expect(parseYaml(content('.yamllint.yml'), { version: '1.1' }).rules).toMatchObject({
    'line-length': { max: 101 },
    truthy: { 'allowed-values': ['on'] },
  });
  const golangci = parseYaml(content('.golangci.yml'));
  expect(golangci).toMatchObject({
    version: '2',
    linters: { enable: ['lll'], settings: { lll: { 'line-length': 101 } } },
  });
  expect(golangci).not.toHaveProperty('enabled');
});

test("users' text stays text", async () => {
  const text = 'a"\'\\`${x}\x7f\n[other]\nkey = 1';
  const content = contents({
    tooling: {
      ruff: { banned_api: { [text]: text } },
      mypy: { plugins: [text] },
      yamllint: { extends: text },
      eslint: { enabled: true, ignores: [text], rules: { eqeqeq: false } },
    },
  });
  expect(tomlOf(content('ruff.toml')).lint['flake8-tidy-imports']['banned-api'][text]).toEqual({ msg: text });
  expect(content('mypy.ini')).not.toMatch(/^(?:\[other|key)/m);
  expect(parseYaml(content('.yamllint.yml')).extends).toBe(text);
  const { default: eslint } = await import(`data:text/javascript;base64,${btoa(content('eslint.config.mjs'))}`);
  expect([eslint[0].ignores.at(-1), eslint[1].rules.eqeqeq]).toEqual([text, 'off']);
});

test('init takes over the line length that the project has', () => {
  const repo = governed({ 'pyproject.toml': '[tool.black]\nline-length = 120\n', 'test/test_a.py': '' });
  expect(repo.read('ruff.toml')).toMatch(/line-length = 120[^]*"test\/\*\*"/);
});

test("coding-ethos's policy options are known keys", () => {
  const repo = new Sandbox().write({
    'repo_config.yaml': 'python: { pytest_gate: { enabled: true, banned_markers: [skip] } }',
  });
  expect(loadSources(repo.root, KNOWN_AGENTS, { env: {} }).warnings).toEqual([]);
});

test('a wrong switch is an error that names its line', () => {
  const repo = repository({ 'repo_config.yaml': 'tooling:\n  golangci_lint:\n    enabled: maybe\n' });
  expect(repo.ethos(['generate'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/repo_config.yaml:3.*true or false/),
  });
});

test('settings that the team keeps are mentioned once, and again when ours are asked for', () => {
  const repo = repository().write({ 'a.go': '', '.golangci.yml': '', 'pyproject.toml': '[tool.ruff]\n', 'a.py': '' });
  expect(repo.ethos(['generate']).stderr).toMatch(/ruff\.toml[^]*\.golangci\.yml/);
  expect(repo.ethos(['generate']).stderr).toBe('Everything is up to date.\n');
  repo.write({ 'repo_config.yaml': 'tooling: { ruff: { max_args: 3 } }' });
  expect(reconcile(testInvocation(), repo.root, planOf(repo)).notices).toMatchObject([{ file: 'ruff.toml' }]);
});

test.each([
  ['setup.py', 'setup(name="a", python_requires=">=3.8")\n'],
  ['setup.cfg', '[options]\npython_requires = >=3.8\n'],
  ['pyproject.toml', '[project]\nrequires-python = ">=3.8"\n'],
])('init takes the oldest supported Python from %s', (name, text) => {
  const repo = governed({ [name]: text, 'a.py': '', '.python-version': '3.12\n' });
  expect(tomlOf(repo.read('ruff.toml'))['target-version']).toBe('py38');
});
