// A check may read what git-crypt protects, but no decrypted copy may outlast the commit.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Sandbox } from '../support/sandbox.ts';
import { adopt, commitStaged, COMPLAINT, emptyRepository, walk } from './environments.ts';

const VAULT = 'vault/settings.txt';
const PHRASE = randomUUID();
const settings = (value: string) => `phrase ${PHRASE}\nvalue ${value}\n`;

const JUDGE = { checks: { judge: { run: ['sh', 'judge.sh'] } } };
const FIXER = {
  gate: { fix_on_commit: true },
  checks: { ...JUDGE.checks, tidy: { fix: ['sed', '-i', 's/ *$//'], files: ['*.txt'] } },
};

function encrypted(config: object) {
  const repo = emptyRepository();
  repo.sh('git-crypt init');
  repo.write({
    '.gitattributes': 'vault/** filter=git-crypt diff=git-crypt\n',
    [VAULT]: settings('1'),
    'notes.txt': 'one\n',
    'judge.sh': `grep -Eq '^value [0-9]+ *$' ${VAULT} || { echo '${COMPLAINT}'; exit 1; }\n`,
  });
  adopt(repo, config);
  expect(repo.sh(`git cat-file blob HEAD:${VAULT}`)).toMatch(/^\0GITCRYPT\0/);
  return repo;
}

function expectNoDecryptedCopy(repo: Sandbox) {
  const files = [repo.home, String(repo.env.TMPDIR), repo.root]
    .flatMap(walk)
    .filter((file) => fs.lstatSync(file).isFile());
  expect.soft(files.filter((file) => fs.readFileSync(file).includes(PHRASE))).toEqual([repo.path(VAULT)]);
  expect.soft(repo.sh('git cat-file --batch-all-objects --batch').includes(PHRASE), 'in a git object').toBe(false);
}

function attempt(repo: Sandbox, staged: Record<string, string>, unstaged: Record<string, string>) {
  repo.write(staged).sh('git add -A');
  const result = commitStaged(repo.write(unstaged));
  expectNoDecryptedCopy(repo);
  return result;
}

const passed = { isCommitted: true, unchecked: [] };
const committed = (repo: Sandbox, file: string) => repo.sh(`git cat-file --filters HEAD:${file}`);

describe('a declared check', () => {
  test.each<[string, Record<string, string>, Record<string, string>]>([
    ['of a plain file, with a clean disk', { 'notes.txt': 'two\n' }, {}],
    ['of a plain file, with unstaged edits', { 'notes.txt': 'two\n' }, { 'notes.txt': 'three\n' }],
    ['of an encrypted file, with a clean disk', { [VAULT]: settings('22') }, {}],
    ['of an encrypted file, although the disk is broken', { [VAULT]: settings('22') }, { [VAULT]: settings('word') }],
  ])('passes an honest commit %s', (_, staged, unstaged) => {
    const repo = encrypted(JUDGE);
    const result = attempt(repo, staged, unstaged);
    expect(result, result.all).toMatchObject({ ...passed, rules: [] });
    for (const [file, text] of Object.entries({ ...staged, ...unstaged })) expect(repo.read(file)).toBe(text);
  });

  test.each<[string, Record<string, string>]>([
    ['with a clean disk', {}],
    ['although its fix lies unstaged', { [VAULT]: settings('22') }],
  ])('refuses a broken encrypted file %s', (_, unstaged) => {
    const result = attempt(encrypted(JUDGE), { [VAULT]: settings('word') }, unstaged);
    expect(result, result.all).toMatchObject({ isCommitted: false, rules: ['checks.judge'], unchecked: [] });
    expect(result.all).toContain(COMPLAINT);
  });
});

describe.each([
  ['a plain file', 'notes.txt'],
  ['an encrypted file', VAULT],
])('a fixer repairs %s', (_, file) => {
  const text = (value: string) => `${file === VAULT ? settings(value) : `${value}\n`}\n\n\nthe end\n`;

  test.each([
    ['with a clean disk', ''],
    ['with unstaged edits', 'not staged yet\n'],
  ])('%s', (_, more) => {
    const repo = encrypted(FIXER);
    const result = attempt(repo, { [file]: text('22  ') }, { [file]: text('22  ') + more });
    expect(result, result.all).toMatchObject(passed);
    expect(committed(repo, file)).toBe(text('22'));
    expect(repo.read(file)).toBe(text('22') + more);
  });
});
