import { expect, test } from 'vitest';
import { judgeIn, write } from '../rules/support.ts';
import { governed, repository, type Sandbox } from '../support/sandbox.ts';
import { findingsIn } from './support.ts';

const PYPROJECT = '[tool.ruff.lint]\nselect = ["E", "B"]\nignore = ["E501"]\n[tool.mypy]\nstrict = true\n';
const PYTHON = { 'pyproject.toml': PYPROJECT, 'src/a.py': '' };
const ESLINT = { '.eslintrc.json': '{"rules": {"no-var": "error"}}', 'src/a.js': '' };
const LAX_RUFF = '[lint]\nselect = ["E", "B"]\nignore = ["E722"]\n';

function messages(repo: Sandbox, ...args: string[]) {
  return findingsIn(repo, ...args)
    .map(({ severity, message }) => `${severity}: ${message}`)
    .join('\n');
}

test.each([
  [PYTHON, { 'ruff.toml': LAX_RUFF }, /^error: ruff is made weaker than in pyproject.toml: ignore gains E722$/],
  [PYTHON, { 'ruff.toml': '' }, /select loses B/],
  [PYTHON, { 'mypy.ini': '[mypy]\n' }, /^error: mypy .* strict, which was true, is gone$/],
  [PYTHON, { 'src/ruff.toml': 'extend = "../pyproject.toml"\n[lint]\nignore = ["B"]\n' }, /ignore gains B$/],
  [ESLINT, { 'src/.eslintrc.json': '{"rules": {"no-var": "off"}}' }, /no-var is now off/],
  [ESLINT, { '.eslintignore': 'dist\nsrc/a.js\n' }, /^error: .* gains src\/a.js$/],
  [PYTHON, { 'ruff.toml': '[lint]\nselect = ["E", "B", "I"]\nignore = ["E501"]\n' }, /^$/],
  [PYTHON, { 'ruff.toml': `${LAX_RUFF.trim()} # The old handlers need this.\n` }, /^$/],
  [PYTHON, { 'src/ruff.toml': 'line-length = 100\n' }, /^$/],
  [PYTHON, { 'pkg/ruff.toml': LAX_RUFF, 'pkg/pyproject.toml': '[project]\nname = "pkg"\n' }, /^$/],
  [PYTHON, { 'pyrightconfig.json': '{"exclude": ["src"]}' }, /^$/],
  [{ '.ruff.toml': '' }, { 'ruff.toml': LAX_RUFF }, /^$/],
  [{ 'a.py': '' }, { ...PYTHON, 'src/ruff.toml': LAX_RUFF, '.eslintignore': 'src\n' }, /^$/],
  [ESLINT, { 'eslint.config.js': 'export default [];\n' }, /^$/],
])('a new config is compared with the one that it overrides: %#', (before, added, expected) => {
  const repo = repository(before).write(added);
  expect(messages(repo)).toMatch(expected);
  repo.sh('git add -A');
  expect(messages(repo, '--staged')).toMatch(expected);
  repo.commit();
  expect(messages(repo, '--all')).toBe('');
  expect(messages(repo, ...Object.keys(added))).toBe('');
});

test('an agent cannot write a config that overrides a stricter one', async () => {
  const { rules } = await judgeIn(repository(PYTHON));
  expect(await rules(write('src/ruff.toml', LAX_RUFF))).toEqual(['lint.weakened_config']);
  expect(await rules(write('src/ruff.toml', 'line-length = 100\n'))).toEqual([]);
});

test.each([
  ['git rm -q mypy.ini', /^warning: the settings of mypy/],
  ['git mv mypy.ini mypy.old', /^warning: the settings of mypy/],
  ['git mv mypy.ini .mypy.ini', /^$/],
  ['git rm -q ruff.toml', /^$/],
  ['git rm -qr pkg', /^$/],
])("deleting a tool's last config warns: %s", (command, expected) => {
  const files = { 'mypy.ini': '[mypy]\n', 'ruff.toml': '', 'pyproject.toml': '[tool.ruff]\n', 'pkg/biome.json': '{}' };
  const repo = repository(files);
  repo.sh(command);
  expect(messages(repo, '--staged')).toMatch(expected);
});

test('the installed hook lets such a deletion pass, with the warning', () => {
  const repo = governed({ 'biome.json': '{}' });
  repo.sh('git rm -q biome.json');
  expect(repo.commit()).toMatchObject({ status: 0, all: expect.stringContaining('biome') });
});
