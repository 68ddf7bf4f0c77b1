// The first repo_ethos.yml and repo_config.yaml of a repository, filled in from what it already holds.
import fs from 'node:fs';
import path from 'node:path';
import type { Profile } from '../model/bundle.ts';
import { DEFAULT_AGENTS, type AgentName } from '../providers/all.ts';
import { latestEdition } from '../source/editions.ts';
import { listIfExists } from '../system/files.ts';
import type { Invocation } from '../system/invocation.ts';
import { setValueAt, type Table } from '../system/values.ts';
import { projectName, readProjectFile } from './project.ts';
import { createRenderer } from './templates.ts';
import { yamlText } from './tools/formats.ts';

export interface StarterChoices {
  profile?: Profile;
  agents?: AgentName[];
  lean?: boolean;
  tools?: Table;
  /** Settings of the rule for commit messages. */
  commitStyle?: Table;
  /** Where the JSON Schemas are, from the root. */
  schemas: string;
}

/** The "scripts" of a package.json, up to the closing brace. */
const SCRIPTS_OBJECT = /"scripts"\s*:\s*\{(?:"(?:[^"\\]|\\.)*"|[^"}])*/;

/** The build, test and lint commands that the repository's Makefile, package.json or manifests show. */
function commandsOf(invocation: Invocation, root: string): { name: string; line: string }[] {
  const has = (name: string): boolean => fs.existsSync(path.join(root, name));
  const read = (name: string): string => readProjectFile(invocation, root, name);
  const scripts = SCRIPTS_OBJECT.exec(read('package.json'))?.[0] ?? '';
  const byLockFile = (choices: Record<string, string>): string | undefined =>
    Object.entries(choices).find(([file]) => has(file))?.[1];
  const manager = byLockFile({ 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun' }) ?? 'npm';
  const python = byLockFile({ 'uv.lock': 'uv run ', 'poetry.lock': 'poetry run ' }) ?? '';
  const native: Record<string, (string | false)[]> = {
    build: [has('go.mod') && 'go build ./...', has('Cargo.toml') && 'cargo build'],
    test: [
      has('go.mod') && 'go test ./...',
      has('Cargo.toml') && 'cargo test',
      (has('pytest.ini') || /\bpytest\b/.test(read('pyproject.toml'))) && `${python}pytest`,
    ],
    lint: [has('go.mod') && 'go vet ./...', read('pyproject.toml').includes('[tool.ruff') && `${python}ruff check .`],
  };
  return Object.entries(native).flatMap(([name, fallbacks]) => {
    // `test:` is a target, and `test := x` is not.
    const inMakefile = new RegExp(`^${name}\\s*:(?!=)`, 'm').test(read('Makefile')) && `make ${name}`;
    // `npm init` writes a test script that only echoes an error.
    const inScripts = new RegExp(`"${name}"\\s*:(?!\\s*"echo)`).test(scripts) && `${manager} run ${name}`;
    const line = [inMakefile, inScripts, ...fallbacks].find(Boolean);
    return line ? [{ name, line }] : [];
  });
}

/** `line-length = 100`, `max_line_length = 100` */
const LINE_LENGTH = /^[ \t]*(?:max[-_])?line[-_]length\s*=\s*(\d+)/m;

/** The limit that the project's formatter or linter has already, so that the generated settings agree with it. */
function lineLengthOf(invocation: Invocation, root: string): number | undefined {
  const files = ['pyproject.toml', 'ruff.toml', '.ruff.toml', '.flake8', 'setup.cfg', 'tox.ini', '.editorconfig'];
  return files
    .map((name) => Number(LINE_LENGTH.exec(readProjectFile(invocation, root, name))?.[1]))
    .find((length) => length >= 40 && length <= 320);
}

/** `requires-python = ">=3.10"`, `python = "^3.10"`, `python_requires=">=3.10"` */
const REQUIRED_PYTHON = /(?:^[ \t]*(?:requires-)?python|\bpython_requires)\s*=\s*["']?[>~=^ ]*(3\.\d+)/m;

/** The oldest Python that the project supports: a fixer that aimed at a later one would break it. */
function pythonVersionOf(invocation: Invocation, root: string): string | undefined {
  return (
    ['pyproject.toml', 'setup.cfg', 'setup.py']
      .map((name) => REQUIRED_PYTHON.exec(readProjectFile(invocation, root, name))?.[1])
      .find(Boolean) ?? /\b3\.\d+/.exec(readProjectFile(invocation, root, '.python-version'))?.[0]
  );
}

function settingsOf(invocation: Invocation, root: string, { agents, lean }: StarterChoices): Table {
  const settings: Table = {};
  if (lean) setValueAt(settings, ['generate', 'lean'], true);
  if (agents && (lean || agents.toSorted().join() !== DEFAULT_AGENTS.join()))
    setValueAt(settings, ['generate', 'agents'], agents);
  const version = pythonVersionOf(invocation, root);
  if (version) setValueAt(settings, ['style', 'python_version'], version);
  // Current releases of mypy refuse anything older.
  if (version && Number(version.slice(2)) < 10) setValueAt(settings, ['tooling', 'mypy', 'python_version'], '3.10');
  const lineLength = lineLengthOf(invocation, root);
  if (lineLength) setValueAt(settings, ['style', 'line_length'], lineLength);
  if (fs.existsSync(path.join(root, '.venv/pyvenv.cfg'))) setValueAt(settings, ['python', 'venv'], '.venv');
  const holdsPython = (folder: string): boolean =>
    listIfExists(path.join(root, folder)).some((name) => name.endsWith('.py'));
  if (holdsPython('test') && !holdsPython('tests')) setValueAt(settings, ['python', 'test_paths'], ['test']);
  const source = path.join(root, 'src');
  const isPython = listIfExists(source).some(
    (name) => name.endsWith('.py') || fs.existsSync(path.join(source, name, '__init__.py')),
  );
  if (isPython) setValueAt(settings, ['python', 'source_paths'], ['src']);
  return settings;
}

/** Without quotes where YAML needs none, since formatters disagree about which kind. */
const scalarOf = (text: string): string => (yamlText({ text }) === `text: ${text}\n` ? text : JSON.stringify(text));

export function starterOverlay(invocation: Invocation, root: string, { schemas }: StarterChoices): string {
  return createRenderer(invocation, root)('starter/repo_ethos', {
    schemas,
    name: scalarOf(projectName(invocation, root) ?? path.basename(root)),
    commands: commandsOf(invocation, root).map(({ name, line }) => ({ name, line: scalarOf(line) })),
  });
}

export function starterConfig(invocation: Invocation, root: string, choices: StarterChoices): string {
  const { schemas, profile = 'standard', tools = {}, commitStyle } = choices;
  const settings = settingsOf(invocation, root, choices);
  if (Object.keys(tools).length > 0) settings.tools = tools;
  if (commitStyle) setValueAt(settings, ['commit', 'convention'], commitStyle);
  return createRenderer(invocation, root)('starter/repo_config', {
    schemas,
    edition: latestEdition(),
    profile,
    settings: Object.keys(settings).length > 0 ? yamlText(settings).trimEnd() : '',
  });
}
