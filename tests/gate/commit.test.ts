// The gate judges what git will commit, and nothing else.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Sandbox } from '../support/sandbox.ts';
import { AGENT, attempt, BAD, gated, headOf, LINES, logOf, NO_BAD, shell, sneak } from './support.ts';

const PROGRAM = { checks: { 'no-bad': NO_BAD } };

// $1 is text that the rule or the program refuses.
describe.each([
  ['a built-in rule', {}, BAD],
  ['a program', PROGRAM, 'BAD\n'],
])('%s', (_, config, fault) => {
  test.each([
    ['staged, and removed on the disk', 'bad a; git add a; echo fine > a', '', 1],
    ['on the disk only', 'echo fine >> a; git add a; bad a', '', 0],
    ['taken along by -a', 'bad a', '-a', 1],
    ['in the file that is named', 'echo fine >> b; git add b; bad a', 'a', 1],
    ['staged in a file that is not named', 'bad b; git add b; echo fine >> a', 'a', 0],
    ['committed from a subdirectory', 'bad a; git add a; mkdir sub; cd sub', '', 1],
    ['in a file that is only intended', 'bad n; git add -N n; echo fine >> a; git add a', '', 0],
    ['in a new file that is gone from the disk', 'bad n; git add n; rm n', '', 1],
    ['in a renamed file', 'git mv a c; bad c; git add c', '', 1],
    ['absent, beside a rename and a deletion', 'git mv a c; git rm -q b', '', 0],
    ['absent, in an amend', 'true', '--amend', 0],
    ['in a file with an odd name', String.raw`bad $'-x $y é\n[i].js'; git add -A`, '', 1],
    ['in a file whose name is a glob', "bad i.js; echo fine > '[id].js'; git add ':(literal)[id].js'", '', 0],
    ['behind a link', 'bad ../outside; ln -s ../outside l; git add l', '', 0],
    ['in a file that replaces a link', 'ln -s a l; git add l; git commit -qm l; rm l; bad l; git add l', '', 1],
    ['in a submodule', 'git init -q lib.js; (cd lib.js; bad x; git add x; git commit -qm x); git add lib.js', '', 0],
    [
      'hidden from git diff',
      'git config diff.external true; git config diff.relative true; git config color.ui always; echo "a -diff" > .gitattributes; bad a; git add -A',
      '',
      1,
    ],
    ['in a linked worktree', 'git worktree add -q ../w; cd ../w; bad a; git add a', '', 1],
    ['with a split index', 'git update-index --split-index; bad a; git add a', '', 1],
    [
      'outside a sparse checkout',
      'mkdir in out; echo > in/i; echo > out/o; git add -A; git commit -qm o; git switch -qc t; bad out/o; git commit -qnam x; git switch -q main; git sparse-checkout set --sparse-index in; git merge -q --squash t',
      '',
      1,
    ],
  ])('a fault %s', (_, setUp, flags, status) => {
    const repo = gated(config);
    const script = `bad() { printf %s "$FAULT" >> "./$1"; }; ${setUp}; echo READY; git commit -qm x ${flags}`;
    const result = attempt(repo, script, { env: { FAULT: fault } });
    expect(result.stdout).toContain('READY');
    expect(result.status, result.all).toBe(status);
    if (status) expect(result.stderr).toMatch(/merge_conflict|no-bad/);
  });

  test.each(['sha1', 'sha256'])('the first commit of a %s repository', (format) => {
    const repo = new Sandbox().write({ 'repo_config.yaml': JSON.stringify(config) });
    repo.sh(`git init -q --object-format=${format}`);
    repo.ethos(['install-hooks', '--agents', 'none']);
    expect(repo.commit({ a: fault }).stderr).toMatch(/merge_conflict|no-bad/);
    expect(repo.commit({ a: 'fine\n' })).toMatchObject({ status: 0, all: '' });
  });

  test('a merge answers only for what differs from every parent', () => {
    const repo = gated(config);
    repo.sh('git switch -qc topic');
    sneak(repo, { theirs: fault, a: 'topic\n' }).sh('git switch -q main');
    repo.sh('git switch -qc clean; echo more >> b; git commit -qam b');
    expect(repo.git(['merge', '-q', '--no-edit', 'topic']).status).toBe(0);
    repo.sh('git switch -q main; echo main > a; git commit -qam a; git merge topic || true');
    expect(repo.ethos(['check', '--staged'])).toMatchObject({
      status: 3,
      stderr: expect.stringContaining('unmerged paths: a'),
    });
    expect(repo.commit({ a: fault }).status).toBe(1);
    expect(repo.commit({ a: 'both\n' }).status).toBe(0);
    expect(repo.sh('git log -1 --format=%P').trim().split(' ')).toHaveLength(2);
  });

  test("an agent's commit that skipped the hook meets the gate anyway, and a person's does not", () => {
    const repo = gated(config).write({ a: fault });
    const before = headOf(repo);
    expect(attempt(repo, 'git commit -qnam x', AGENT).stderr).toContain('the gate ran now');
    expect(headOf(repo)).toBe(before);
    expect(attempt(repo, 'git commit -qnam x', { env: { CURSOR_TRACE_ID: '1' } }).status).toBe(0);
    repo.sh('git switch -qc topic HEAD~1; echo x >> b; git commit -qam b');
    expect(
      attempt(repo, 'git cherry-pick main; git reset -q --hard HEAD~1; git rebase -q HEAD main', AGENT).status,
    ).toBe(0);
  });
});

test('a clean merge whose result is broken is stopped', () => {
  const repo = gated({}, { 'x.toml': `# top\n${'\n'.repeat(9)}# end\n` });
  repo.sh('git switch -qc topic; sed -i "s/# top/k = 1/" x.toml; git commit -qam t; git switch -q main');
  repo.sh('sed -i "s/# end/k = 2/" x.toml; git commit -qam m');
  expect(repo.git(['merge', '--no-edit', 'topic']).stderr).toContain('syntax.file_syntax');
});

test("the gate runs once for an agent's honest commit, and again when the policy has changed", () => {
  const config = { checks: { count: { run: shell('echo ran >> "$HOME/log"') } } };
  const repo = gated(config).write({ a: 'new\n' });
  repo.sh('git commit -qam x', AGENT);
  expect(logOf(repo)).toBe('ran\n');
  repo.sh('git reset -q --soft HEAD~1; git commit -qnm x', AGENT);
  expect(logOf(repo)).toBe('ran\n');
  repo.write({ 'repo_config.yaml': JSON.stringify({ ...config, gate: { exclude: ['z'] } }) });
  repo.sh('git reset -q --soft HEAD~1; git commit -qnm x', AGENT);
  expect(logOf(repo)).toBe('ran\nran\n');
});

test("a person's exception for --no-verify covers one commit", () => {
  const repo = gated().write({ a: BAD });
  const record = { version: 1, digest: '', subject: 'git commit -n', rules: ['git.hook_bypass'] };
  repo.write({ '.git/coding-ethos-hooks/exceptions/used/1-a.json': JSON.stringify(record) });
  expect(attempt(repo, 'git commit -qnam x', AGENT).status).toBe(0);
  expect(attempt(repo.write({ b: BAD }), 'git commit -qnam x', AGENT).status).toBe(1);
});

test('a fault that is repaired on the disk only comes with the command to stage it', () => {
  const { stderr } = attempt(gated().write({ a: BAD }), 'git add a; echo fine > a; git commit -m x');
  expect(stderr).toContain('git add -- a');
  expect(stderr).toContain('<<<<<<< HEAD');
});

test('checking leaves the files, their times, the stash and a foreign lock alone', () => {
  const repo = gated({ ...PROGRAM, audit: { enabled: false } });
  repo.sh(
    'echo s >> b; git stash -q; echo staged >> a; git add a; echo unstaged >> a; echo u > u; : > .git/index.lock',
  );
  const state = () => [
    repo.snapshot(),
    fs.statSync(repo.path('a')).mtimeMs,
    repo.sh('git stash list; cksum .git/index*'),
  ];
  const before = state();
  expect(repo.ethos(['check', '--staged']).status).toBe(0);
  expect(state()).toEqual(before);
});

test('a file that is staged while the hook runs fails the commit', () => {
  const repo = gated({ checks: { late: { run: shell('cd "$REPO" && git add late') } } }).write({ late: BAD, a: 'x\n' });
  const { stderr, status } = attempt(repo, 'git add a; git commit -m x', { env: { REPO: repo.root } });
  expect([status, stderr]).toEqual([1, expect.stringContaining('changed the staged files')]);
});

test('under autocrlf the blob is judged, also for a file on the disk', () => {
  const repo = gated({ checks: { cr: { ...NO_BAD, run: shell('! grep -l "$(printf "\\r")" "$@"') } } });
  repo.sh('git config core.autocrlf true');
  expect(repo.commit({ n: LINES.replaceAll('\n', '\r\n') }).status).toBe(0);
});

test('thousands of paths and a large blob reach a program, and the hook caps what it prints', () => {
  const repo = gated({ checks: { list: { files: ['*.txt'], run: shell('printf "%s\\n" "$@" >> "$HOME/log"') } } });
  const names = Array.from({ length: 3000 }, (_, index) => `${'d'.repeat(60)}/${index}.txt`);
  repo.write(Object.fromEntries(names.map((name, index) => [name, index < 100 ? BAD : 'fine\n'])));
  const { stderr } = repo.commit({ 'big.txt': `${'x\n'.repeat(1_000_000)}${BAD}` });
  expect(logOf(repo).trim().split('\n')).toHaveLength(3001);
  expect(stderr.match(/merge_conflict/g)).toHaveLength(30);
  const log = /\.coding-ethos\/output\/[\w-]+\.log/.exec(stderr)[0];
  expect(repo.read(log).match(/merge_conflict/g)).toHaveLength(101);
  expect(repo.sh('git status --porcelain .coding-ethos')).toBe('');
});

test('a source that is committed without what it generates is reported', () => {
  const repo = gated().write({ 'repo_ethos.yml': 'repo:\n  overview: Something new.\n' });
  repo.ethos(['generate']);
  expect(attempt(repo, 'git commit -qm x repo_ethos.yml').stderr).toMatch(/AGENTS\.md.*generated_config\.freshness/);
  expect(repo.commit()).toMatchObject({ status: 0, all: '' });
});

test('a hook with nothing to do never starts Node', () => {
  const repo = gated();
  repo.write({ '../node': `#!/bin/sh\necho "$3" >> "$HOME/log"\nexec '${process.execPath}' "$@"\n` }, 0o755);
  repo.sh(`sed -i "s|^node=.*|node='${repo.path('../node')}'|" .git/coding-ethos-hooks/run`);
  repo.sh(
    'git commit -q --allow-empty -m x; git switch -qc t; git init -q --bare ../o; git -c core.hooksPath=/x push -q ../o t t:u',
  );
  repo.sh('git push -q ../o t; git push -q ../o :u');
  expect(logOf(repo)).toBe('');
  repo.commit({ a: 'x\n' });
  expect(logOf(repo)).toBe('pre-commit\n');
  // A changed config may have made a message hook necessary.
  repo.write({ 'repo_config.yaml': 'hooks: { agent_env_markers: [ROBOT] }\n', a: BAD });
  expect(attempt(repo, 'git commit -qnm x a', { env: { ROBOT: '1' } }).status).toBe(1);
});
