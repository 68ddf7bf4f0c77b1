import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { expect, test } from 'vitest';
import { direct } from '../rules/direct.ts';
import { freshPrivateKey, governed, PROJECT, repository, type Sandbox } from '../support/sandbox.ts';

const principle = (id: string, order: number) =>
  `  additional:\n    - { id: ${id}, order: ${order}, title: ${id}, directive: Do ${id}., body: It matters. }\n`;

function generated(repo: Sandbox) {
  expect(repo.ethos(['generate'])).toMatchObject({ status: 0 });
  repo.sh('git add -A && git commit -qm Generate');
  return repo;
}

test('what a formatter does to generated files is neither drift nor a hand edit', () => {
  const repo = generated(repository({ 'a.py': '', 'a.go': 'package a\n', 'CLAUDE.md': '# Ours\n' }));
  const style = ['--single-quote', '--use-tabs', '--prose-wrap=always', '--print-width=50'];
  repo.run(path.join(PROJECT, 'node_modules/.bin/prettier'), ['--write', ...style, '.']);
  expect(repo.sh('git diff --name-only')).toMatch(/prompt-pack.json[^]*AGENTS.md[^]*CLAUDE.md/);
  expect(repo.ethos(['generate', '--check'])).toMatchObject({ status: 0 });

  generated(repo.write({ 'repo_ethos.yml': `principles:\n${principle('tidy', 100)}` }));
  expect(repo.read('AGENTS.md')).toContain('Do tidy.');
  repo.write({ 'AGENTS.md': repo.read('AGENTS.md').replace('Do tidy.', 'Never tidy.') });
  expect(repo.ethos(['generate', '--check']).status).toBe(1);
});

test('generate resolves a merge of two branches that each regenerated', () => {
  const overlay = (overview: string, id: string) => ({
    'repo_ethos.yml': `repo:\n  overview: ${overview}\n  name: shop\n\nprinciples:\n${principle(id, 100)}`,
  });
  const repo = generated(repository(overlay('It sells.', 'tidy')));
  repo.sh('git switch -qc other');
  generated(repo.write(overlay('It rents.', 'tidy'))).sh('git switch -q main');
  generated(repo.write(overlay('It sells.', 'measure')));
  expect(repo.git(['merge', 'other']).stdout).toContain('conflict in .code-ethos/generated.lock');
  generated(repo);
  expect(repo.git(['grep', '-l', '^<<<<<<<']).stdout).toBe('');
  expect(repo.read('AGENTS.md')).toMatch(/It rents[^]*Do measure/);
});

test('tools and rules leave vendored code alone, but not a secret in it', () => {
  const repo = governed({ 'repo_config.yaml': 'tools: { gofmt: block }\n' });
  repo.write({ 'node_modules/.bin/gofmt': '#!/bin/sh\nshift\nprintf "%s\\n" "$@"\n' }, 0o755);
  repo.write({ '.gitignore': 'node_modules\n' });
  const vendored = {
    'vendor/example.invalid/a/a.go': 'x',
    'api/vendor/example.invalid/a/a.go': 'x',
    'third_party/a.json': '{',
  };
  expect(repo.commit(vendored)).toMatchObject({ status: 0 });
  const { all } = repo.commit({ 'shop/vendor/invoice.go': 'x', 'vendor/key.pem': freshPrivateKey() });
  expect(all).toContain('shop/vendor/invoice.go');
  expect(all).toContain('vendor/key.pem');
});

test('a linter that also formats is given nothing that ethos wrote', () => {
  const repo = repository({ 'a.py': '', 'biome.json': '{}\n', '.gitignore': 'node_modules\n' });
  repo.write({ 'node_modules/.bin/biome': '#!/bin/sh\nprintf "%s\\n" "$@" >> "$HOME/given"\n' }, 0o755);
  repo.write({ 'repo_config.yaml': 'tools: { biome: block }\nagent: { mcp: true }\n' });
  expect(repo.ethos(['init']).status).toBe(0);
  expect(repo.commit({ 'own.json': '{}\n' })).toMatchObject({ status: 0 });
  expect(repo.read(`${repo.home}/given`).match(/[\w-]+\.json$/gm)).toEqual(['own.json']);
});

test.each([
  ['2.0.1', 0],
  ['v2.0.0-rc.1', 0],
  ['2.0.1 is out', 1],
])('commit.convention has for the message %j %i faults', (message, count) => {
  expect(direct('commit.convention').ofMessage(message)).toHaveLength(count);
});

test("detect-secrets' mark for the next line holds for that line alone", async () => {
  const line = `token = "ghp_${randomBytes(18).toString('hex')}"\n`;
  const hits = await direct('security.secrets').hits('a.py', `# pragma: allowlist nextline secret\n${line}${line}`);
  expect(hits.map((hit) => hit.line)).toEqual([3]);
});
