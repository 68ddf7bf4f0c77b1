import fs from 'node:fs';
import { expect, test } from 'vitest';
import { repository, Sandbox } from '../support/sandbox.ts';

const primary = (...ids: string[]) =>
  `version: 2\nprinciples:\n${ids.map((id, order) => `  - { id: ${id}, order: ${order}, title: ${id}, directive: Do ${id}., body: Because. }\n`).join('')}`;

function generated(files: Record<string, string>, name?: string) {
  const repo = repository(files, name);
  expect(repo.ethos(['generate']).status).toBe(0);
  return repo;
}

test('the output is the same in every clone, whatever its folder is called', () => {
  const files = { 'coding_ethos.yml': primary('a', 'b'), 'app.py': '', 'go.mod': 'module demo\n' };
  expect(generated(files, 'one').snapshot()).toEqual(generated(files, 'two').snapshot());
});

test('--check shows drift as a diff, and writes nothing', () => {
  const repo = generated({ 'coding_ethos.yml': primary('a') });
  expect(repo.ethos(['generate', '--check']).status).toBe(0);
  const before = repo.write({ 'coding_ethos.yml': primary('a').replace('Do a.', 'Do more.') }).snapshot();
  const { status, stdout, stderr } = repo.ethos(['generate', '--check']);
  expect(stderr).toMatch(/^-.*Do a\.[^]*^\+.*Do more\./m);
  expect(stdout).toContain('AGENTS.md\n');
  expect(status).toBe(1);
  expect(repo.snapshot()).toEqual(before);
});

test("a removed principle's file is drift, and generate removes it", () => {
  const repo = generated({ 'coding_ethos.yml': primary('a', 'b'), '.agents/ethos/mine.md': 'Mine\n' });
  repo.write({ 'coding_ethos.yml': primary('a') });
  expect(repo.ethos(['generate', '--check']).stderr).toContain('.agents/ethos/b.md: left over');
  repo.ethos(['generate']);
  expect(fs.readdirSync(repo.path('.agents/ethos'))).toEqual(['README.md', 'a.md', 'mine.md']);
});

test('a hand edit is held until --force, which saves it', () => {
  const repo = generated({ 'coding_ethos.yml': primary('a') });
  repo.sh('echo "My note" >> ETHOS.md');
  expect(repo.ethos(['generate'])).toMatchObject({ status: 1, stderr: expect.stringContaining('edited by hand') });
  expect(repo.read('ETHOS.md')).toContain('My note');
  const backup = /saved as (\S+)/.exec(repo.ethos(['generate', '--force']).stderr)?.[1];
  expect(repo.read(backup)).toContain('My note');
  expect(repo.read('ETHOS.md')).not.toContain('My note');
});

test('no symlink leads a write out of the repository', () => {
  const [repo, outside] = [repository(), new Sandbox()];
  fs.symlinkSync(outside.root, repo.path('.agents'));
  const before = repo.snapshot();
  expect(repo.ethos(['generate'])).toMatchObject({ status: 2, stderr: expect.stringContaining('symlink') });
  expect([repo.snapshot(), outside.snapshot()]).toEqual([before, {}]);
});

test('a CLAUDE.md that links to AGENTS.md stays a link, with one block', () => {
  const repo = repository({ 'AGENTS.md': '# Mine\n' });
  fs.symlinkSync('AGENTS.md', repo.path('CLAUDE.md'));
  repo.ethos(['generate']);
  expect(fs.readlinkSync(repo.path('CLAUDE.md'))).toBe('AGENTS.md');
  expect(repo.read('AGENTS.md').match(/coding-ethos:begin/g)).toHaveLength(1);
});

test('a principle with paths goes to the AGENTS.md of its directory', () => {
  const repo = generated({ 'coding_ethos.yml': primary('a', 'b').replace('id: b,', 'id: b, paths: ["api/**"],') });
  expect(repo.read('api/AGENTS.md')).toContain('Do b.');
  expect(repo.read('api/CLAUDE.md')).toContain('@AGENTS.md');
  expect(repo.read('AGENTS.md')).not.toContain('Do b.');
});

test('a prompt add-on that coding-ethos wrote is replaced', () => {
  const file = '.agent-context/prompt-addons/codex.md';
  const repo = generated({ [file]: '<!-- SPDX-FileCopyrightText: 2026 Blackcat Informatics -->\n\nOld text\n' });
  expect(repo.read(file)).toContain('Checks always run');
});
