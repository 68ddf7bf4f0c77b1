import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { primary } from '../support/primary.ts';
import { ETHOS, governed, PROJECT, Sandbox } from '../support/sandbox.ts';

const PACK = '.code-ethos/gemini/prompt-pack.json';
const OLD_BIN = path.join(PROJECT, 'dist/coding-ethos.cjs');
const old = (repo: Sandbox, ...args: string[]) => repo.run(process.execPath, [OLD_BIN, ...args]);

describe.each([
  ['ethos generate', [ETHOS, 'generate']],
  ['coding-ethos', [OLD_BIN]],
])('%s', (_name, command) => {
  const run = (repo: Sandbox, ...args: string[]) => repo.run(process.execPath, [...command, ...args]);

  test('creates --repo, from the ethos of the working directory', () => {
    const here = new Sandbox().write({ 'code_ethos.yaml': primary('near') });
    expect(run(here, '--repo', 'new/out', '--merge-existing').stdout).toContain('AGENTS.md\n');
    expect(here.read('new/out/AGENTS.md')).toContain('Do near.');
    expect(run(here, '--repo', 'new/out', '--check').status).toBe(0);
  });

  test('syncs and checks the prompt pack alone', () => {
    const repo = new Sandbox().write({ 'coding_ethos.yml': primary('a') });
    expect(run(repo, '--check-gemini-prompts')).toMatchObject({ status: 1, stdout: `${PACK}\n` });
    expect(run(repo, '--check-gemini-prompts', '--sync-gemini-prompts').status).toBe(0);
    expect([repo.has(PACK), repo.has('AGENTS.md'), repo.has('ruff.toml')]).toEqual([true, false, false]);
  });

  test('syncs the tool configs with no ethos at hand, and stops at the first drift', () => {
    const repo = new Sandbox().write({ 'repo_config.yaml': 'style: { line_length: 101 }\n' });
    expect(run(repo, '--repo', '.', '--sync-tool-configs', '--check-tool-configs').status).toBe(0);
    expect(repo.read('ruff.toml')).toContain('101');
    fs.rmSync(repo.path('ruff.toml'));
    repo.write({ 'coding_ethos.yml': primary('a') });
    const result = run(repo, '--sync-gemini-prompts', '--check-tool-configs');
    expect(result).toMatchObject({ status: 1, stdout: 'ruff.toml\n' });
    expect([repo.has(PACK), repo.has('AGENTS.md')]).toEqual([false, false]);
  });

  test('seeds from Markdown, and replaces an ethos only with --force', () => {
    const markdown = (rule: string) => `# **Ours**\n\n## **1. Small steps**\n\n${rule}\n`;
    const repo = new Sandbox().write({ 'one.md': markdown('Commit often.'), 'two.md': markdown('Commit daily.') });
    expect(run(repo, '--seed-from-markdown', 'one.md', '--check').status).toBe(2);
    expect(run(repo, '--seed-from-markdown', 'one.md').status).toBe(0);
    expect(run(repo, '--seed-from-markdown', 'two.md').status).toBe(2);
    expect(repo.read('AGENTS.md')).toContain('Commit often.');
    expect(run(repo, '--seed-from-markdown', 'two.md', '--force').status).toBe(0);
    expect(repo.read('AGENTS.md')).toContain('Commit daily.');
  });
});

test("ethos prefers the repository's ethos, and coding-ethos the working directory's", () => {
  const here = new Sandbox().write({ 'coding_ethos.yml': primary('near'), 'out/coding_ethos.yml': primary('far') });
  here.ethos(['generate', '--repo', 'out']);
  expect(here.read('out/AGENTS.md')).toContain('Do far.');
  old(here, '--repo', 'out');
  expect(here.read('out/AGENTS.md')).toContain('Do near.');
});

test.each([
  ['no ethos', {}, [], 2],
  ['a missing --primary', {}, ['--primary', 'gone.yml'], 2],
  ['an unknown flag', { 'coding_ethos.yml': primary('a') }, ['--nope'], 2],
  ['a timeout of 0', { 'coding_ethos.yml': primary('a') }, ['--merge-timeout-seconds', '0'], 2],
  ['invalid YAML', { 'coding_ethos.yml': 'version: [' }, [], 1],
  [
    'a broken marker',
    { 'coding_ethos.yml': primary('a'), 'AGENTS.md': '<!-- coding-ethos:begin managed AGENTS.md -->\n' },
    [],
    1,
  ],
])('coding-ethos keeps its exit code for %s, and writes nothing', (_name, files, args, status) => {
  const repo = new Sandbox().write(files);
  const before = repo.snapshot();
  expect(old(repo, '--repo', '.', ...args)).toMatchObject({ status, stderr: expect.stringContaining('error') });
  expect(repo.snapshot()).toEqual(before);
});

test('the tool configs do not need the ethos that an overlay refers to', () => {
  const repo = new Sandbox().write({ 'repo_ethos.yml': 'principles: { overrides: { far: { summary: Ours. } } }\n' });
  expect(old(repo, '--repo', '.', '--sync-tool-configs').status).toBe(0);
});

test('coding-ethos has its own help and version', () => {
  const repo = new Sandbox();
  expect(old(repo, '--help')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage: coding-ethos/) });
  expect(old(repo, '--version').stdout).toBe(repo.ethos(['--version']).stdout);
});

test('generate gives a fresh clone the schemas that the starter files point to', () => {
  const repo = governed();
  repo.sh('git clone -q . ../clone');
  expect(repo.ethos(['generate', '--check'], { cwd: '../clone' }).status).toBe(0);
  repo.ethos(['generate'], { cwd: '../clone' });
  expect(repo.has(`../clone/${/\$schema=(.*)/.exec(repo.read('repo_config.yaml'))?.[1]}`)).toBe(true);
  expect(repo.sh('git -C ../clone status --porcelain')).toBe('');
});
