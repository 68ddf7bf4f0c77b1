// What leaves the machine: pushes, pull requests and servers.
import { expect, test } from 'vitest';
import { ETHOS, freshPrivateKey, repository } from '../support/sandbox.ts';
import { attempt, BAD, gated, logOf, NO_BAD, shell, sneak, withRemote } from './support.ts';

const push = (repo, words: string) => attempt(repo, `git push -q ${words}`);

test('every ref is judged from its own objects', () => {
  const repo = withRemote(gated());
  repo.sh('git switch -qc f');
  sneak(repo, { a: BAD }).sh('git switch -q main; echo x >> b; git commit -qam b');
  for (const refs of ['main:m2 f', 'f main:m2', '--all', "'f@{0 seconds ago}:refs/heads/g'"])
    expect(push(repo, `origin ${refs}`).all).toContain('merge_conflict');
  expect(push(repo.write({ b: BAD }), 'origin main:m2')).toMatchObject({ status: 0, all: '' });
  expect(push(repo, 'origin :m2').status).toBe(0);
});

test('a secret that a later commit removes is still stopped, and a repaired fault is not', () => {
  const repo = withRemote(gated());
  sneak(sneak(repo, { a: BAD }), { a: 'fine\n' });
  expect(push(repo, '').status).toBe(0);
  const key = freshPrivateKey();
  sneak(sneak(repo, { a: key }), { a: 'gone\n' });
  const { all, status } = push(repo, '');
  expect([status, all]).toEqual([1, expect.stringContaining(repo.sh('git rev-parse --short=12 HEAD~1').trim())]);
  expect(all).not.toContain(key.split('\n')[1]);
});

test('a secret that a merge brings in by itself is found', () => {
  const repo = withRemote(gated());
  repo.sh('git switch -qc t; echo t >> a; git commit -qam t; git switch -q main; git merge -q --no-ff --no-commit t');
  sneak(sneak(repo, { k: freshPrivateKey() }), { k: '' });
  expect(push(repo, '').all).toContain('security.private_key');
});

test("other people's commits are not held against a push", () => {
  const repo = withRemote(gated());
  repo.sh('git switch -qc f; echo f >> b; git commit -qam f; git push -q origin f; git switch -q main');
  sneak(repo, { theirs: BAD }).sh('git push -q --no-verify; git switch -q f');
  expect(attempt(repo, 'git merge -q --no-edit main; git push -q origin f').all).toBe('');
  expect(attempt(repo, 'git rebase -q main; git push -qf origin f').all).toBe('');
  repo.sh('git clone -q ../origin.git ../c -b f; cd ../c; echo c >> b; git commit -qam c; git push -q');
  expect(push(sneak(repo, { a: BAD }), '-f origin f').all).toMatch(/^(?![^]*theirs)[^]*merge_conflict/);
});

test('tags are peeled, and a remote may be a location', () => {
  const repo = withRemote(gated());
  repo.sh('git tag blob HEAD:a; git init -q --bare "../o 2.git"');
  expect(push(repo, '"../o 2.git" main blob').all).toBe('');
  sneak(repo, { a: BAD }).sh('git tag -am v1 v1');
  expect(push(repo, 'origin v1').status).toBe(1);
  expect(push(repo, '"../o 2.git" main').status).toBe(1);
});

test('the first push of an old project is judged from where ethos came in', () => {
  const repo = withRemote(gated({}, { old: BAD }));
  expect(repo.sh('git ls-remote origin')).toContain('refs/heads/main');
});

test('a push runs its own programs, and those of the commit stage only if a commit skipped them', () => {
  const logs = (stages: string) => ({ run: shell(`echo ${stages} >> "$HOME/log"`), stages, group: 'g' });
  const repo = withRemote(gated({ checks: { c: logs('commit'), p: logs('push') } }));
  repo.sh('rm ~/log; echo 1 >> a; git commit -qam x; git push -q');
  expect(logOf(repo)).toBe('commit\npush\n');
  repo.sh('rm ~/log; echo 2 >> a; git commit -qnam x; git push -q');
  expect(logOf(repo)).toBe('commit\npush\n');
});

test("an earlier pre-push hook gets git's arguments and input", () => {
  const repo = repository().write({ '.git/hooks/pre-push': '#!/bin/sh\n{ echo "$1"; cat; } > "$HOME/log"' }, 0o755);
  repo.ethos(['install-hooks']);
  withRemote(repo);
  expect(logOf(repo)).toMatch(/^origin\nrefs\/heads\/main \w{40} refs\/heads\/main 0{40}\n$/);
});

test('--base judges the commits of a branch, and the shards add up to it', () => {
  const repo = gated({ checks: { own: { ...NO_BAD, scope: 'project', run: 'false' } } }, { old: BAD });
  repo.sh('git switch -qc f');
  sneak(sneak(repo, { k: freshPrivateKey() }), {
    k: '',
    ...Object.fromEntries([...'cdefghij'].map((name) => [name, BAD])),
  });
  const found = (...flags: string[]) =>
    JSON.parse(repo.ethos(['check', '--base', 'main', '--format', 'json', ...flags]).stdout).findings.map(
      ({ rule, file }) => `${rule} ${file}`,
    );
  const shards = [1, 2, 3].map((index) => found('--shard', `${index}/3`));
  expect(found()).toHaveLength(10);
  expect(shards.flat().sort()).toEqual(found().sort());
  expect(Math.max(...shards.map((shard) => shard.length))).toBeLessThan(10);
  expect(repo.ethos(['check', '--shard', '0/3']).status).toBe(2);
});

test('--policy-from keeps a branch from weakening what judges it', () => {
  const repo = gated();
  repo.sh('git switch -qc f');
  sneak(repo, { a: BAD, 'repo_config.yaml': 'syntax: { merge_conflict: off }\n' });
  const run = (...flags: string[]) => repo.ethos(['check', '--base', 'main', ...flags]);
  expect(run().stdout).not.toContain('[syntax.merge_conflict]');
  expect(run('--policy-from', 'main').stdout).toContain('[syntax.merge_conflict]');
  expect(run('--policy-from', 'mian').status).toBe(2);
});

test('a shallow history is never a pass', () => {
  const repo = gated();
  repo.sh('git switch -qc f; echo x >> a; git commit -qam x; git switch -q main; echo y >> b; git commit -qam y');
  repo.sh('git clone -q --depth 1 --no-single-branch -b f "file://$PWD" ../c');
  expect(repo.ethos(['check', '--base', 'origin/main'], { cwd: '../c' })).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('shallow'),
  });
});

test("a server judges by its default branch's policy, and runs none of the sender's programs", () => {
  const checks = { own: { run: shell('echo ran > "$HOME/log"') } };
  const repo = withRemote(gated({ checks, syntax: { file_syntax: 'off' } }));
  const hook = `#!/bin/sh\nexec '${process.execPath}' '${ETHOS}' git-hook pre-receive\n`;
  repo.write({ '../origin.git/hooks/pre-receive': hook }, 0o755).sh('rm ~/log');
  expect(push(sneak(repo, { 'x.json': '{' }), '--no-verify').status).toBe(0);
  sneak(repo, { a: BAD, 'repo_config.yaml': 'syntax: { merge_conflict: off }\n' });
  expect(push(repo, '--no-verify origin HEAD:refs/heads/new').all).toMatch(/remote: .*merge_conflict[^]*declined/);
  expect(logOf(repo)).toBe('');
});
