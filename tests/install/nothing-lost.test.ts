// The last steps before a user's file is overwritten or removed, each with the race or failure that it is there for.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { linkSurroundings, unlinkSurroundings } from '../../src/gate/programs/copy/surroundings.ts';
import { writeState } from '../../src/gate/programs/saved-files.ts';
import { updateDisk } from '../../src/git/apply-fix.ts';
import { transact } from '../../src/install/transaction.ts';
import { testInvocation } from '../support/invocation.ts';
import { repository } from '../support/sandbox.ts';

test('a fix is not written over a save that came after it was planned', () => {
  const repo = repository({ a: 'saved\n' });
  const update = { file: repo.path('a'), seen: Buffer.from('earlier\n'), bytes: Buffer.from('fixed\n') };
  expect([updateDisk(update), repo.read('a')]).toEqual([false, 'saved\n']);
  expect([updateDisk({ ...update, seen: Buffer.from('saved\n') }), repo.read('a')]).toEqual([true, 'fixed\n']);
});

test('a transaction that fails puts back every file, link and mode', () => {
  const repo = repository({ written: 'mine\n', removed: 'mine\n', moved: 'one\n', replaced: 'two\n' });
  repo.sh('chmod 751 written removed; ln -s written link');
  const before = repo.snapshot();
  const failing = () =>
    transact(testInvocation(), repo.root, (transaction) => {
      transaction.write(repo.path('written'), 'new\n', 0o600);
      transaction.write(repo.path('new/folder/file'), 'new\n');
      transaction.remove(repo.path('removed'));
      transaction.remove(repo.path('link'));
      transaction.move(repo.path('moved'), repo.path('replaced'));
      fs.readFileSync(repo.path('no such file'));
    });
  expect(failing).toThrow('Nothing was changed');
  expect(repo.snapshot()).toEqual(before);
});

test("tidying a copy follows no link into the user's folders, even one that has taken a parent's place", () => {
  const repo = repository().write({ '../sibling/file': 'mine\n' });
  const top = `${repo.home}/top`;
  fs.mkdirSync(top + repo.root, { recursive: true });
  linkSurroundings(top, repo.root);
  const parent = repo.path('..');
  fs.rmSync(top + parent, { recursive: true });
  fs.symlinkSync(parent, top + parent);
  unlinkSurroundings(top, repo.root);
  expect(repo.read('../sibling/file')).toBe('mine\n');
});

test('a file is put into a copy without writing through a link', () => {
  const repo = repository({ 'real/file': 'mine\n' });
  repo.sh('mkdir ../copy; ln -s "$PWD/real" ../copy/folder; ln -s "$PWD/real/file" ../copy/file');
  const state = { kind: 'file', bytes: Buffer.from('other\n'), mode: 0o644 } as const;
  for (const file of ['folder/file', 'file']) writeState(repo.path('../copy'), file, state);
  expect([repo.read('real/file'), repo.read('../copy/file')]).toEqual(['mine\n', 'other\n']);
});

test('a generated file that was edited by hand is kept, and saved before --force replaces it', () => {
  const repo = repository();
  repo.ethos(['generate']);
  const edited = `${repo.read('ETHOS.md')}\nMy own words.\n`;
  repo.write({ 'ETHOS.md': edited }).ethos(['generate']);
  expect(repo.read('ETHOS.md')).toBe(edited);
  repo.ethos(['generate', '--force']);
  expect(repo.read('ETHOS.md')).not.toBe(edited);
  expect(repo.read(repo.sh('grep -rl "My own words" .coding-ethos').trim())).toBe(edited);
});
