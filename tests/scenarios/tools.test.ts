// How the gate treats tools that misbehave, and its settings for them. tests/real/ has the real tools.
import { expect, test } from 'vitest';
import type { Report } from '../../src/model/finding.ts';
import { repository, type Sandbox } from '../support/sandbox.ts';

const script = (body: string) => `#!/bin/sh\n${body}\n`;

function configured(config: string, programs: Record<string, string> = {}) {
  const repo = repository({ 'repo_config.yaml': `${config}\n`, '.gitignore': '.venv\n' });
  for (const [name, body] of Object.entries(programs)) repo.write({ [`.venv/bin/${name}`]: script(body) }, 0o755);
  return repo;
}

function check(repo: Sandbox, files: Record<string, string>, only = 'tools') {
  repo.write(files).sh('git add -A');
  const { status, stdout, stderr } = repo.ethos(['check', '--staged', '--only', only, '--format', 'json']);
  return { ...(JSON.parse(stdout || '{}') as Report), exitCode: status, stderr };
}

test.each([
  ['crashes', 'echo "out of memory" >&2; exit 2', 'out of memory'],
  ['fails in silence', 'exit 1', 'exited with code 1'],
  ['prints something else', 'echo "a new format"', 'a new format'],
  ['is killed', 'kill -9 $$', 'SIGKILL'],
  ['hangs', 'sleep 60', 'tools.hadolint.timeout_seconds'],
])('a tool that %s gives exit 3 with its own words', (_, body, words) => {
  const repo = configured(`tools: { hadolint: { timeout_seconds: ${body.includes('sleep') ? 1 : 60} } }`, {
    hadolint: body,
  });
  const { exitCode, unchecked } = check(repo, { Dockerfile: 'FROM a\n' });
  expect(exitCode).toBe(3);
  expect(unchecked?.[0]?.message).toContain(words);
});

test('a missing tool or config matters only to a change that concerns it', () => {
  const repo = configured('tools: { hadolint: true, tsc: true }');
  expect(check(repo, { 'a.md': '' }).exitCode).toBe(0);
  expect(
    check(repo, { Dockerfile: '', 'a.ts': '' })
      .unchecked?.map(({ message }) => message)
      .sort(),
  ).toEqual([
    expect.stringContaining('hadolint was not found, so 1 file went unchecked'),
    expect.stringContaining('tsc has no tsconfig.json'),
  ]);
});

const LEVELS = `for f; do case $f in ./*) for l in error warning info; do echo "$f:1 DL1 $l: $l $3$4"; done; esac; done; exit 1`;

test.each([
  ['tools: { hadolint: true }', ['error', 'warning']],
  ['tools: { hadolint: warn }', ['warning', 'warning']],
  [
    'tools: { hadolint: block }\nhooks: { fail_severity_levels: [error, WARNING], warn_severity_levels: [info] }',
    ['error', 'error', 'warning'],
  ],
  ['tools: { hadolint: { files: [api/] } }', []],
  ['tools: { hadolint: { files: [ops/] } }', ['error', 'warning']],
  ['tools: { hadolint: { exclude: [ops/] } }', []],
  ['tools: { hadolint: off, ruff: true }', []],
  ['tools: { hadolint: true, ruff: true }\nhooks: { enabled_groups: [python-quality] }', []],
])('%s', (config, severities) => {
  const { findings } = check(configured(config, { hadolint: LEVELS }), { 'ops/Dockerfile': '' });
  expect(findings.map(({ severity }) => severity).sort()).toEqual(severities);
});

test('a pass is remembered until the config or the installed program changes', () => {
  const repo = configured('tools: { hadolint: true }');
  const install = (version: number) =>
    repo.write({ '.venv/bin/hadolint': script(`echo ${version} >> "$HOME/runs"; echo []`) }, 0o755);
  install(1);
  for (const files of [{ Dockerfile: '' }, {}, { '.hadolint.yaml': '{}' }] as Record<string, string>[])
    check(repo, files);
  check(install(2), {});
  expect(repo.sh('cat "$HOME/runs"')).toBe('1\n1\n2\n');
});

test('a declared check with a parser gives diagnostics, and only new ones', () => {
  const repo = configured('checks: { todo: { run: [todo], files: ["*.c"], parser: text } }', {
    todo: `! grep -Hn TODO "$@" | sed 's/:TODO.*/:1: error: unfinished [T1]/' | grep .`,
  });
  repo.commit({ 'a.c': 'TODO old\n' });
  expect(check(repo, { 'a.c': 'TODO new\nTODO old\n' }, 'checks').findings).toMatchObject([
    { rule: 'checks.todo', tool: 'todo', code: 'T1', file: 'a.c', line: 1, message: 'unfinished' },
  ]);
});

test('a bad setting names its line', () => {
  expect(check(configured('tools:\n  ruff: loud'), {})).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/repo_config.yaml:2.*block, warn, off/) as string,
  });
});

test('go.worktree names a folder that must exist', () => {
  const { unchecked } = check(configured('go: { worktree: svc }'), { 'a.go': 'package a\n' }, 'tools.go-vet');
  expect(unchecked?.[0]?.message).toContain('svc, which does not exist');
});

test.each([
  ['a smaller count', 'too complex (14 > 10)', 0],
  ['a larger count', 'too complex (16 > 10)', 1],
  ['other words', 'the type {a; b} is too complex', 0],
  ['a second diagnostic', 'too complex (15 > 10) [C1]\na.c:1: error: too long', 1],
])('an old diagnostic on an unchanged line that comes back with %s', (_, message, count) => {
  const repo = configured('checks: { lint: { run: [say], files: ["*.c"], parser: text } }', {
    say: 'cat said.txt; exit 1',
  });
  repo.commit({ 'a.c': 'f()\n', 'said.txt': 'a.c:1: error: too complex (15 > 10) [C1]\n' });
  const { findings } = check(repo, { 'a.c': 'f()\ng()\n', 'said.txt': `a.c:1: error: ${message} [C1]\n` }, 'checks');
  expect(findings).toHaveLength(count);
});

test.each([
  ['version: "2"\n', true],
  ['linters:\n  enable: [govet]\n', false],
])('init turns on golangci-lint only for a config that it can read: %j', (config, isOn) => {
  const repo = repository({ 'go.mod': 'module a\n', 'a.go': 'package a\n', '.golangci.yml': config });
  repo.write({ '../bin/golangci-lint': script('exit 0') }, 0o755);
  repo.ethos(['init'], { env: { PATH: `${repo.path('../bin')}:${repo.env.PATH}` } });
  expect(/^ +golangci-lint: block/m.test(repo.read('repo_config.yaml'))).toBe(isOn);
});

test.each([
  ['std', false],
  ['cmd', false],
  ['stdx', true],
])('init turns on go vet only for a module that Go can load anywhere: %s', (module, isOn) => {
  const repo = repository({ 'go.mod': `module ${module}\n\ngo 1.22\n`, 'a.go': 'package a\n' });
  repo.write({ '../bin/go': script('exit 0') }, 0o755);
  repo.ethos(['init'], { env: { PATH: `${repo.path('../bin')}:${repo.env.PATH}` } });
  expect(/^ +go-vet: block/m.test(repo.read('repo_config.yaml'))).toBe(isOn);
});
