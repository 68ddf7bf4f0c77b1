import { expect, test } from 'vitest';
import { gated, sneak } from './support.ts';

test('a remembered result gives way to a change of content, path or settings, and to a torn file', () => {
  const many = Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`d/${index}.txt`, '{']));
  const repo = gated({}, { ...many, 'old.json': '{' });
  const found = () =>
    JSON.parse(repo.ethos(['check', '--all', '--format', 'json']).stdout).findings.map(({ file }) => file);
  const cache = '.git/coding-ethos-hooks/cache/files.json';
  expect([found(), found(), repo.has(cache)]).toEqual([['old.json'], ['old.json'], true]);
  repo.sh('git mv d/1.txt d/1.json');
  expect(found()).toEqual(['d/1.json', 'old.json']);
  repo.write({ 'old.json': '{}' });
  expect(found()).toEqual(['d/1.json']);
  sneak(repo, { 'repo_config.yaml': 'syntax: { file_syntax: { skip_directories: [d] } }\n' });
  expect(found()).toEqual([]);
  repo.write({ 'repo_config.yaml': '{}', [cache]: repo.read(cache).slice(0, 500) });
  expect(found()).toEqual(['d/1.json']);
});
