// Small projects under real package and environment managers, which install without a network.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import type { Report } from '../../src/model/finding.ts';
import { Sandbox, scratchDirectory } from '../support/sandbox.ts';
import { condaBin, npmBin, uvBin } from './tools.ts';

export interface Project {
  /** Writes the project, and installs what it depends on. */
  install: (repo: Sandbox) => void;
  /** The file that commits change. The project's check wants it to give a number. */
  source: string;
  /** Another source file. */
  other: string;
  /** What the manager installed, from the repository's root or from `~/`. */
  installed: string[];
}

export const COMPLAINT = 'the value is no number';

export const sourceText = (file: string, value: string) =>
  file.endsWith('.py') ? `value = ${value}\n` : `exports.value = ${value};\n`;

export const remark = (file: string) => `${file.endsWith('.js') ? '//' : '#'} not staged yet\n`;

/** Only these: the folders that they come from hold other versions of git and Python too. */
function putOnPath(repo: Sandbox, ...programs: string[]) {
  const folder = scratchDirectory();
  for (const program of programs) fs.symlinkSync(program, path.join(folder, path.basename(program)));
  repo.env.PATH = `${folder}:${repo.env.PATH}`;
}

const manifest = (name: string, fields: object = {}) => `${JSON.stringify({ name, version: '1.0.0', ...fields })}\n`;

/** A package with a program that judges the module named to it. */
function packJudge(repo: Sandbox) {
  const folder = scratchDirectory();
  repo.write({
    [`${folder}/package/package.json`]: manifest('judge', { bin: { judge: 'judge.js' } }),
    [`${folder}/package/judge.js`]: `#!/usr/bin/env node
if (typeof require(require('path').resolve(process.argv[2])).value !== 'number') {
  console.error('${COMPLAINT}');
  process.exit(1);
}
`,
  });
  repo.sh(`tar -C '${folder}' -czf judge.tgz package`);
}

/** In a workspace, `main.js` reaches the value through the installed link to a sibling package. */
function nodeProject(isWorkspace: boolean, installed: string[], install: Project['install']): Project {
  const [app, source] = isWorkspace ? ['packages/app/', 'packages/lib/index.js'] : ['', 'value.js'];
  const other = `${app}main.js`;
  const script = `judge ${other}`;
  return {
    source,
    other,
    installed,
    install(repo) {
      packJudge(repo);
      repo.write({
        '.gitignore': 'node_modules\n.yarn\n.pnp.*\n',
        'package.json': manifest('root', {
          private: true,
          scripts: { test: script, lint: script },
          devDependencies: { judge: 'file:./judge.tgz' },
          ...(isWorkspace && { workspaces: ['packages/*'] }),
        }),
        [source]: sourceText(source, '1'),
        [other]: `exports.value = require('${isWorkspace ? 'lib' : './value.js'}').value;\n`,
        ...(isWorkspace && {
          'packages/app/package.json': manifest('app', { dependencies: { lib: 'workspace:*' } }),
          'packages/lib/package.json': manifest('lib'),
        }),
      });
      install(repo);
    },
  };
}

export const pnpm = ({ isWorkspace = false } = {}) =>
  nodeProject(isWorkspace, ['node_modules', ...(isWorkspace ? ['packages/app/node_modules'] : [])], (repo) => {
    putOnPath(repo, npmBin('installers', 'pnpm'), condaBin('node'));
    Object.assign(repo.env, { pnpm_config_offline: 'true', pnpm_config_update_notifier: 'false' });
    if (isWorkspace) repo.write({ 'pnpm-workspace.yaml': 'packages:\n  - packages/*\n' });
    repo.sh('pnpm install');
  });

export const yarn = (linker: 'pnp' | 'node-modules', { isWorkspace = false } = {}) =>
  nodeProject(isWorkspace, ['.yarn', linker === 'pnp' ? '.pnp.cjs' : 'node_modules'], (repo) => {
    putOnPath(repo, npmBin('installers', 'yarn'));
    const settings = `nodeLinker: ${linker}\nenableNetwork: false\nenableTelemetry: false\n`;
    repo.write({ '.yarnrc.yml': settings, 'yarn.lock': '' }).sh('yarn install');
  });

/** uv has its own build backend built in, so an editable install needs no download. */
const pyproject = (name: string, rest = '') => `[build-system]
requires = ["uv_build"]
build-backend = "uv_build"

[project]
name = "${name}"
version = "1.0.0"
requires-python = ">=3.9"
${rest}`;

const UV_WORKSPACE = `dependencies = ["lib"]

[tool.uv]
workspace = { members = ["packages/*"] }
sources = { lib = { workspace = true } }
`;

export function uv({ isWorkspace = false } = {}): Project {
  const source = isWorkspace ? 'packages/lib/src/lib/__init__.py' : 'src/app/values.py';
  const other = 'src/app/__init__.py';
  return {
    source,
    other,
    installed: ['.venv'],
    install(repo) {
      putOnPath(repo, uvBin('uv'));
      repo.env.UV_OFFLINE = '1';
      repo.write({
        '.gitignore': '.venv\n__pycache__\n',
        'pyproject.toml': pyproject('app', isWorkspace ? UV_WORKSPACE : ''),
        ...(isWorkspace && { 'packages/lib/pyproject.toml': pyproject('lib') }),
        [source]: sourceText(source, '1'),
        [other]: `from ${isWorkspace ? 'lib' : 'app.values'} import value\n`,
        'judge.py': `from app import value\n\nif not isinstance(value, int):\n    raise SystemExit("${COMPLAINT}")\n`,
      });
      repo.sh(`uv sync --python '${fs.realpathSync(uvBin('python'))}'`);
    },
  };
}

/** The check passes only with the variable that mise's shim takes from the trusted config. */
export const mise = (): Project => ({
  source: 'value.js',
  other: 'judge.js',
  installed: ['~/.local/share/mise/installs', '~/.local/share/mise/shims'],
  install(repo) {
    const runtime = scratchDirectory();
    fs.mkdirSync(path.join(runtime, 'bin'));
    fs.symlinkSync(condaBin('node'), path.join(runtime, 'bin/node'));
    putOnPath(repo, condaBin('mise'));
    repo.env.MISE_OFFLINE = '1';
    repo.write({
      'value.js': sourceText('value.js', '1'),
      'judge.js': `if (process.env.STAGE !== 'dev') throw new Error('mise has set no STAGE');
if (typeof require('./value.js').value !== 'number') {
  console.error('${COMPLAINT}');
  process.exit(1);
}
`,
    });
    repo.sh(`mise link node@22.99.0 '${runtime}'`);
    repo.write({ 'mise.toml': '[tools]\nnode = "22.99.0"\n\n[env]\nSTAGE = "dev"\n' }).sh('mise trust && mise reshim');
    repo.env.PATH = `${repo.home}/.local/share/mise/shims:${repo.env.PATH}`;
  },
});

/** An empty git repository, with a TMPDIR of its own as well. */
export function emptyRepository() {
  const repo = new Sandbox();
  repo.env.TMPDIR = scratchDirectory();
  repo.sh('git init -q');
  return repo;
}

/** Installs the hooks with this config, and commits everything on the disk. */
export function adopt(repo: Sandbox, config: object) {
  repo.write({ 'repo_config.yaml': `${JSON.stringify(config)}\n` });
  const { status, all } = repo.ethos(['install-hooks', '--agents', 'none']);
  expect(status, all).toBe(0);
  repo.sh('git add -A && git -c core.hooksPath=/dev/null commit -qm Adopt && git switch -qc work');
}

/** Commits the index as it stands, through the hooks. */
export function commitStaged(repo: Sandbox) {
  const { status, all } = repo.git(['commit', '-qm', 'Change the value'], { env: { ETHOS_FORMAT: 'json' } });
  const json = /^\{[^]*^\}/m.exec(all)?.[0];
  const report = (json ? JSON.parse(json) : { findings: [] }) as Report;
  return {
    isCommitted: status === 0,
    rules: report.findings.map(({ rule }) => rule),
    unchecked: report.unchecked ?? [],
    all,
  };
}

/** `file` and all below it. Links are not followed, since a workspace's lead to its sources. */
export function walk(file: string): string[] {
  if (!fs.lstatSync(file).isDirectory()) return [file];
  return [file, ...fs.readdirSync(file).flatMap((name) => walk(path.join(file, name)))];
}
