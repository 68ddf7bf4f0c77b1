// Each real linter loads its generated settings without a warning, and finds a fault that it misses without them.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { governed, OUTER_ENV, repository, type Sandbox } from '../support/sandbox.ts';
import { goBin, npmBin, pipBin } from './tools.ts';

const ON_REQUEST = 'tooling:\n  eslint:\n    enabled: true\n  pylint:\n    enabled: true\n';
const CLEAN_PYTHON = '# Copyright 2026 Demo\n"""A module."""\n\nLIMIT = 1\n';
const UNTYPED = `${CLEAN_PYTHON}\n\ndef echo(value):\n    """Return it."""\n    return value\n`;
const WORDS = 'word '.repeat(18).trim();

// Pyright asks the active Python for its search paths.
const env = { PATH: `${pipBin('')}:${OUTER_ENV.PATH}`, GOTOOLCHAIN: 'local' };

const LINTERS = {
  ruff: {
    settings: 'ruff.toml',
    run: (repo: Sandbox) => repo.run(pipBin('ruff'), ['check', '--no-cache', '.']),
    file: 'app.py',
    clean: CLEAN_PYTHON,
    faulty: '# Copyright 2026 Demo\n"""A module."""\n\nfrom dateutil.tz import UTC\n\nZONE = UTC\n',
    finding: 'zoneinfo',
  },
  mypy: {
    settings: 'mypy.ini',
    run: (repo: Sandbox) => repo.run(pipBin('mypy'), ['.']),
    file: 'app.py',
    clean: CLEAN_PYTHON,
    faulty: UNTYPED,
    finding: 'no-untyped-def',
  },
  pyright: {
    settings: 'pyrightconfig.json',
    run: (repo: Sandbox) => repo.run(npmBin('linters', 'pyright'), [], { env }),
    file: 'app.py',
    clean: CLEAN_PYTHON,
    faulty: UNTYPED,
    finding: 'reportMissingParameterType',
  },
  pylint: {
    settings: '.pylintrc',
    run: (repo: Sandbox) => repo.run(pipBin('pylint'), ['--recursive=y', '.']),
    file: 'app.py',
    clean: CLEAN_PYTHON,
    faulty: `${CLEAN_PYTHON}# ${WORDS}\n`,
    finding: '(91/88)',
  },
  yamllint: {
    settings: '.yamllint.yml',
    run: (repo: Sandbox) => repo.run(pipBin('yamllint'), ['--strict', '.']),
    // yamllint's own limit is 80, so only a lower one shows that the settings are read.
    config: 'style:\n  line_length: 79\n',
    file: 'data.yml',
    clean: 'on: true\n',
    faulty: `---\n# ${WORDS.slice(0, 78)}\nkey: value\n`,
    finding: '(80 > 79 characters)',
  },
  'golangci-lint': {
    settings: '.golangci.yml',
    run: (repo: Sandbox) => repo.run(goBin('golangci-lint'), ['run', '--allow-parallel-runners'], { env }),
    file: 'main.go',
    clean: 'package main\n\nfunc main() {}\n',
    faulty: `package main\n\n// ${WORDS}\nfunc main() {}\n`,
    finding: '88 characters',
  },
  eslint: {
    settings: 'eslint.config.mjs',
    run: (repo: Sandbox) => repo.run(npmBin('linters', 'eslint'), ['.']),
    // ESLint will not run with no settings at all.
    bare: 'export default [{}];\n',
    file: 'app.jsx',
    clean: 'export const title = <h1>Demo</h1>;\n',
    faulty: 'export const same = (a, b) => a == b;\n',
    finding: 'eqeqeq',
  },
};

test.each(Object.entries(LINTERS))('%s accepts its settings, and they make it find a fault', (_, linter) => {
  const { settings, run, file, clean, faulty, finding } = linter;
  const config = ON_REQUEST + ('config' in linter ? linter.config : '');
  const repo = repository({ 'repo_config.yaml': config, 'go.mod': 'module demo\n\ngo 1.22\n', [file]: clean });
  expect(repo.ethos(['generate'])).toMatchObject({ status: 0, stderr: '' });

  const passed = run(repo);
  expect(passed).toMatchObject({ status: 0, stderr: '' });
  expect(passed.stdout).not.toMatch(/(?<!0 )warning|deprecated|unrecognized|not found|note:/i);

  const failed = run(repo.write({ [file]: faulty }));
  expect(failed.stdout).toContain(finding);
  expect(failed.status).not.toBe(0);

  if ('bare' in linter) repo.write({ [settings]: linter.bare });
  else fs.rmSync(repo.path(settings));
  if (settings === '.yamllint.yml') repo.sh('rm repo_config.yaml .golangci.yml');
  expect(run(repo).status).toBe(0);
});

test('yamllint passes all that init writes, and mypy loads the settings of a project on an old Python', () => {
  const repo = governed({
    'pyproject.toml': '[project]\nname = "demo"\nversion = "1"\nrequires-python = ">=3.6"\n',
    'app.py': CLEAN_PYTHON,
    'a.yml': 'a: 1\n',
    'go.mod': 'module demo\n',
  });
  for (const name of ['yamllint', 'mypy', 'ruff'] as const)
    expect(LINTERS[name].run(repo), name).toMatchObject({ status: 0, stderr: '' });
});

test('awkward text reaches the tools as it was written', () => {
  const message = 'Say "no" \\ é\n[lint]';
  const tooling = {
    ruff: { select: ['TID251'], banned_api: { os: message } },
    mypy: { exclude_patterns: ['100%', 'a #b'] },
    pylint: { enabled: true, ignore_paths: ['100%.*', 'a #b.*'] },
  };
  const repo = repository({
    'repo_config.yaml': JSON.stringify({ tooling }),
    'app.py': 'import os\n\nHERE = os.getcwd()\n',
    '100%/first.py': 'def f(x): return y\n',
    'a #b/second.py': 'def f(x): return y\n',
  });
  repo.ethos(['generate']);
  const [found] = JSON.parse(repo.run(pipBin('ruff'), ['check', '--output-format=json']).stdout);
  expect(found.message).toContain(message);
  for (const name of ['mypy', 'pylint'] as const)
    expect(LINTERS[name].run(repo), name).toMatchObject({ status: 0, stderr: '' });
});

test("Pyright still reads a subproject's own settings", () => {
  const repo = repository({
    'api/pyproject.toml': '[tool.pyright]\ntypeCheckingMode = "basic"\n',
    'api/app.py': UNTYPED,
  });
  const status = () => repo.run(npmBin('linters', 'pyright'), [], { env, cwd: 'api' }).status;
  repo.ethos(['generate']);
  expect(status()).toBe(0);
  repo.ethos(['generate', '--force']);
  expect(status()).toBe(1);
});
