import { decode } from '@toon-format/toon';
import { expect, test } from 'vitest';
import { freshPrivateKey, repository } from '../support/sandbox.ts';

const CONFLICT = ['<<<<<<< HEAD', 'a', '=======', 'b', '>>>>>>> other', ''].join('\n');
const found = ({ stdout }) => JSON.parse(stdout).findings.map(({ rule, file, line }) => [rule, file, line]);

test('each built-in rule reports its fault, with the same facts in JSON and TOON', () => {
  const repo = repository().write({
    'a.txt': CONFLICT,
    'b.json': '{\n"a": }',
    'c.yaml': 'a: [1\nb: 2\n',
    'd.toml': 'a = \n',
    'e.pem': freshPrivateKey(),
    'f.py': '#'.repeat(600_000),
  });
  const json = repo.ethos(['check', '--format', 'json']);
  expect(found(json)).toEqual(
    expect.arrayContaining([
      ['syntax.merge_conflict', 'a.txt', 1],
      ['syntax.file_syntax', 'b.json', 2],
      ['syntax.file_syntax', 'c.yaml', 2],
      ['syntax.file_syntax', 'd.toml', 1],
      ['security.private_key', 'e.pem', 1],
      ['filesystem.large_files', 'f.py', undefined],
    ]),
  );
  expect(json.status).toBe(1);
  const toon = decode(repo.ethos(['check', '--format', 'toon']).stdout);
  expect(toon.findings.map(({ message }) => message)).toEqual(
    JSON.parse(json.stdout).findings.map(({ message }) => message),
  );
});

test('a fault that was there before stays quiet until --all', () => {
  const repo = repository({ 'a.txt': CONFLICT }).write({ 'a.txt': `moved\n${CONFLICT}` });
  expect(repo.ethos(['check']).status).toBe(0);
  expect(repo.ethos(['check', '--all']).status).toBe(1);
});

test('--staged judges the index, not the disk', () => {
  const repo = repository().write({ 'a.json': '{' });
  repo.sh('git add a.json && echo {} > a.json');
  expect(found(repo.ethos(['check', '--staged', '--format', 'json']))).toEqual([['syntax.file_syntax', 'a.json', 1]]);
});

test('broken sources are an error with their place, never a pass', () => {
  const { status, stderr } = repository({ 'repo_config.yaml': 'profile: [\n' }).ethos(['check']);
  expect(stderr).toMatch(/^error: repo_config.yaml:\d+:\d+: /);
  expect(status).toBe(2);
});
