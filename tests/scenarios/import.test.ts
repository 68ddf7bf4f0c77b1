import { expect, test } from 'vitest';
import { repository } from '../support/sandbox.ts';

const GUIDE = '# Guide\n\n## Café tests\n\nRun them first.\n';

test('replaces a primary only with --force, and saves it', () => {
  const repo = repository({ 'AGENTS.md': GUIDE, 'coding_ethos.yaml': 'mine\n' });
  expect(repo.ethos(['import', 'AGENTS.md'])).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect(repo.read('coding_ethos.yaml')).toBe('mine\n');
  const { stderr } = repo.ethos(['import', 'AGENTS.md', '--force']);
  expect(repo.read(/saved as (\S+)/.exec(stderr)?.[1] ?? '')).toBe('mine\n');
  expect(repo.ethos(['generate']).status).toBe(0);
  // AGENTS.md now holds a managed block, which changes nothing.
  expect(repo.read('AGENTS.md')).toContain('coding-ethos:begin');
  expect(repo.ethos(['import', 'AGENTS.md'])).toMatchObject({ status: 0, stdout: 'coding_ethos.yaml\n' });
});

test('reads UTF-16 with CRLF, and writes where --primary says', () => {
  const repo = repository({ 'a.md': GUIDE, 'b.md': Buffer.from(`\uFEFF${GUIDE.replaceAll('\n', '\r\n')}`, 'utf16le') });
  repo.ethos(['import', 'a.md']);
  repo.ethos(['import', 'b.md', '--primary', 'out/b.yml']);
  expect(repo.read('out/b.yml')).toBe(repo.read('coding_ethos.yml'));
});

test.each([
  ['', 'no principles found'],
  ['# Title\n\nOnly prose.\n', 'no principles found'],
  [Buffer.from(GUIDE, 'latin1'), 'in.md:3: the file is not valid UTF-8'],
])('writes nothing for %j', (content, message) => {
  const repo = repository({ 'in.md': content });
  expect(repo.ethos(['import', 'in.md'])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(repo.has('coding_ethos.yml')).toBe(false);
});

const OVERLAY =
  'principles:\n  overrides:\n    lose-no-work: {append: Ours too.}\n  additional:\n    - {id: own, order: 90, title: Own, body: Ours.}\n';

test('does not copy what the overlay adds', () => {
  const repo = repository({ 'repo_ethos.yml': OVERLAY });
  repo.ethos(['generate']);
  const before = repo.read('ETHOS.md');
  expect(repo.ethos(['import', 'ETHOS.md']).status).toBe(0);
  expect(repo.ethos(['generate']).status).toBe(0);
  expect(repo.read('ETHOS.md')).toBe(before);
});

test('stops when the overlay needs a principle that the import lacks', () => {
  const repo = repository({ 'repo_ethos.yml': OVERLAY, 'in.md': GUIDE });
  expect(repo.ethos(['import', 'in.md'])).toMatchObject({ status: 2, stderr: expect.stringContaining('lose-no-work') });
  expect(repo.has('coding_ethos.yml')).toBe(false);
});
