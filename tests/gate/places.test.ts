// Where a program runs: in the checkout whenever that is truthful, and otherwise in a copy that sees what it sees.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Sandbox } from '../support/sandbox.ts';
import { attempt, gated, logOf, shell, sneak, withRemote } from './support.ts';

const running = (script: string, more = {}) => ({ checks: { own: { run: shell(script), ...more } } });
const LOG_PLACE = 'pwd -P >> "$HOME/log"';
const placesOf = (repo: Sandbox) =>
  logOf(repo)
    .split('\n')
    .filter(Boolean)
    .map((folder) => (folder === repo.root ? 'in place' : 'copy'));

/** Stages one version of `a`, leaves another on the disk, and commits. */
const commitPartly = (repo: Sandbox, staged = 'staged', onDisk = 'unstaged') =>
  attempt(repo, `echo ${staged} > a; git add a; echo ${onDisk} > a; git commit -qm x`);

const filesBelow = (folder: string) =>
  fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => `${entry.parentPath}/${entry.name}`);

describe('the choice of place', () => {
  test.each([
    ['nothing else has changed', '', 'in place'],
    ['a file that does not concern it is edited', 'echo x >> b', 'in place'],
    ['an ignored source exists', 'touch ignored.py', 'in place'],
    ['packages are installed and not ignored', 'mkdir node_modules; touch node_modules/x.py', 'in place'],
    ['a hidden folder holds a worktree', 'git worktree add -q .agent/w', 'in place'],
    ['the staged file is edited further', 'echo x >> m.py', 'copy'],
    ['another source is edited', 'echo x >> old.py', 'copy'],
    ['another source is deleted', 'rm old.py', 'copy'],
    ['a source is untracked', 'touch new.py', 'copy'],
    ['a source is only meant to be added', 'touch new.py; git add -N new.py', 'copy'],
    ['an edit is hidden by assume-unchanged', 'git update-index --assume-unchanged old.py; echo x >> old.py', 'copy'],
    ['an edit is hidden by skip-worktree', 'git update-index --skip-worktree old.py; echo x >> old.py', 'copy'],
    ['a settings file is edited', 'echo x >> setup.cfg', 'copy'],
    ['a declared input is edited', 'echo x >> words', 'copy'],
    [
      'core.autocrlf has given the file CRLF',
      `git config core.autocrlf true; printf '1\\r\\n' > m.py; git add m.py`,
      'copy',
    ],
  ])('when %s', (_, script, place) => {
    const check = running(LOG_PLACE, { files: ['*.py'], scope: 'project', inputs: ['words'] });
    const repo = gated(check, { '.gitignore': 'ignored.py\n', 'old.py': '', 'setup.cfg': '', words: '' });
    repo.sh(`echo 1 > m.py; git add m.py; ${script}`);
    const { steps } = JSON.parse(repo.ethos(['check', '--staged', '--plan', '--format', 'json']).stdout);
    expect(steps.find(({ rule }) => rule === 'checks.own').where).toBe(place);
    expect(attempt(repo, 'git commit -qm x')).toMatchObject({ status: 0, all: '' });
    expect(placesOf(repo)).toEqual([place]);
  });

  test('--plan says where and why', () => {
    const checks = { all: { run: 'true' }, docs: { run: 'true', files: '*.md' }, format: { run: 'true --write' } };
    const repo = gated({ checks });
    repo.sh('echo 1 > x.md; git add x.md; echo x >> b');
    const { stdout } = repo.ethos(['check', '--staged', '--plan']);
    expect(stdout).toMatch(/checks\.all .*in a copy, because the disk differs in b$/m);
    expect(stdout).toMatch(/checks\.docs .*in place, because the disk holds/m);
    expect(stdout).toMatch(/checks\.format .*in a copy, because its command writes files$/m);
  });

  test('a push and --base run in place for what is checked out, and in a copy for another branch', () => {
    const repo = withRemote(gated(running(LOG_PLACE, { stages: ['push'] })));
    repo.sh('rm ~/log; git switch -qc f; echo x >> a; git commit -qam x; git push -q origin f');
    repo.ethos(['check', '--base', 'main']);
    repo.sh('echo y >> a; git commit -qam y; git switch -q main; git push -q origin f');
    expect(placesOf(repo)).toEqual(['in place', 'in place', 'copy']);
  });

  test.each(['-a', 'a'])('during "git commit %s", git tells a command what is being committed', (words) => {
    const script = 'git diff --cached --name-only > "$HOME/log"; cd "$HOME"; git init -q t; touch t/z; git -C t add z';
    const repo = gated(running(`${script}; git -C t diff --cached --name-only >> log`));
    repo.sh(`echo x >> a; git commit -qm x ${words}`);
    expect(logOf(repo)).toBe('a\nz\n');
  });

  test("a graphical client's bare PATH is followed by Node and by the PATH of the install", () => {
    const repo = gated({ checks: { own: { run: ['lint'] } } });
    repo.write({ '../tools/lint': '#!/usr/bin/env node\nprocess.exit(0);\n' }, 0o755);
    repo.ethos(['install-hooks'], { env: { PATH: `${repo.path('../tools')}:${repo.env.PATH}` } });
    repo.sh('mkdir ../bare; for name in sh env git cat cmp dirname; do ln -s "$(command -v $name)" ../bare/; done');
    expect(attempt(repo, 'echo x >> a; PATH=$PWD/../bare git commit -qam x')).toMatchObject({ status: 0, all: '' });
  });
});

describe('a copy', () => {
  const IGNORES = { '.gitignore': 'gen/\n.env\nnode_modules\n.w/\n' };

  test('has ignored files as real files, and what a program writes to them stays there', () => {
    const script = 'test ! -L gen && test ! -L gen/api && cat gen/api .env > "$HOME/log" && echo new > gen/api';
    const repo = gated(running(script), IGNORES).write({ 'gen/api': 'generated\n', '.env': 'SECRET\n' });
    expect(commitPartly(repo)).toMatchObject({ status: 0, all: '' });
    expect([logOf(repo), repo.read('gen/api')]).toEqual(['generated\nSECRET\n', 'generated\n']);
    expect(filesBelow(`${repo.home}/.cache`).filter((file) => file.endsWith('/.env'))).toEqual([]);
  });

  test('sees sibling and parent folders', () => {
    const repo = gated(running(`${LOG_PLACE}; grep -q sibling ../lib/x && grep -q parent ../up`));
    repo.write({ '../lib/x': 'sibling', '../up': 'parent' });
    expect(commitPartly(repo)).toMatchObject({ status: 0, all: '' });
    expect([placesOf(repo), repo.read('../lib/x')]).toEqual([['copy'], 'sibling']);
  });

  test("of a nested worktree finds the outer checkout's packages and programs", () => {
    const repo = gated(running('lint && node -p "require(\'dep\')" >> "$HOME/log"'), IGNORES);
    repo.write({ 'node_modules/.bin/lint': '#!/bin/sh\n', 'node_modules/dep/index.js': 'module.exports = 1;' }, 0o755);
    repo.sh('git worktree add -q .w/one; cd .w/one; echo 1 > a; git commit -qam x; echo 2 > a; git add a; echo 3 > a');
    expect(attempt(repo, 'cd .w/one; git commit -qm y')).toMatchObject({ status: 0, all: '' });
    expect(logOf(repo)).toBe('1\n1\n');
  });

  test("lets no clean install reach the user's packages", () => {
    const repo = gated(running('rm -rf node_modules/* && echo new > node_modules/.state'), IGNORES);
    repo.write({ 'node_modules/dep/index.js': 'dep', 'node_modules/.state': 'old' });
    expect(commitPartly(repo).status).toBe(0);
    expect([repo.read('node_modules/dep/index.js'), repo.read('node_modules/.state')]).toEqual(['dep', 'old']);
  });

  test('takes the place of the checkout in PYTHONPATH', () => {
    const repo = gated(running('cat "$PYTHONPATH/a" > "$HOME/log"'));
    repo.env.PYTHONPATH = repo.root;
    commitPartly(repo);
    expect(logOf(repo)).toBe('staged\n');
  });

  test('uses the environment that Poetry keeps for the checkout', () => {
    const repo = gated(running('echo "$VIRTUAL_ENV" > "$HOME/log"'), { 'poetry.lock': '' });
    repo
      .write({ '../bin/poetry': '#!/bin/sh\n[ -f .git/config ] && echo "$HOME/env"\n' }, 0o755)
      .sh('mkdir -p ~/env/bin');
    repo.env.PATH = `${repo.path('../bin')}:${repo.env.PATH}`;
    commitPartly(repo);
    expect(logOf(repo)).toBe(`${repo.home}/env\n`);
  });

  test.each([
    ['ends', 'true'],
    ['is killed', 'kill -9 $PPID'],
  ])('has what a filter decrypts, and keeps none of it when ethos %s', async (_, ending) => {
    const repo = gated(running(`cat vault > "$HOME/log"; ${ending}`), { '.gitattributes': 'vault filter=rot\n' });
    repo.sh('for way in clean smudge; do git config filter.rot.$way "tr a-z n-za-m"; done');
    commitPartly(sneak(repo, { vault: 'plain\n' }));
    expect(logOf(repo)).toBe('plain\n');
    const left = () => repo.run('grep', ['-rlx', 'plain', `${repo.home}/.cache`]).stdout;
    await expect.poll(left, { timeout: 20_000 }).toBe('');
  });

  test('that is damaged is made anew', () => {
    const repo = gated(running('grep -q line b'));
    commitPartly(repo);
    for (const file of filesBelow(`${repo.home}/.cache`)) fs.writeFileSync(file, 'damaged');
    expect(commitPartly(repo, 'again')).toMatchObject({ status: 0, all: '' });
  });

  test('is removed at uninstall, for every worktree', () => {
    const repo = gated(running('true'));
    repo.sh('git worktree add -q ../w; cd ../w; echo 1 > a; git add a; echo 2 > a; git commit -qm x');
    expect(filesBelow(`${repo.home}/.cache`)).not.toEqual([]);
    repo.ethos(['uninstall']);
    expect(filesBelow(`${repo.home}/.cache`)).toEqual([]);
  });
});

describe('a sparse checkout', () => {
  function sparseClone(config: object, flags: string) {
    const repo = gated(config, { 'web/page': 'page\n', 'huge/part': 'part\n' });
    repo.sh(`git config uploadpack.allowFilter true; git clone -q --sparse ${flags} "file://$PWD" ../c`);
    repo.sh('git -C ../c sparse-checkout set web');
    repo.ethos(['install-hooks'], { cwd: '../c' });
    return repo;
  }

  test('fetches nothing that it left out', () => {
    const repo = sparseClone(running('test ! -e huge'), '--filter=blob:none');
    repo.sh('cd ../c; echo 1 >> web/page; git commit -qam x; echo 2 >> web/page; git add web; echo 3 >> web/page');
    expect(attempt(repo, 'cd ../c; git commit -qm y')).toMatchObject({ status: 0, all: '' });
    expect(repo.ethos(['check', '--all'], { cwd: '../c' })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('has not downloaded'),
    });
    expect(repo.sh('git -C ../c rev-list --objects --missing=print HEAD:huge')).toMatch(/^\?/m);
  });

  test('notices a source that no longer matches the generated files', () => {
    const script = `cd ../c; echo 'repo: { name: other }' > repo_ethos.yml; git commit -qam x`;
    for (const flags of ['', '--filter=blob:none'])
      expect(attempt(sparseClone({}, flags), script).stderr).toContain('generated_config.freshness');
  });

  test('gives a check of the whole project the files that it has and does not show', () => {
    const repo = sparseClone(running('grep -q part huge/part'), '');
    expect(attempt(repo, 'cd ../c; echo 1 >> web/page; git commit -qam x')).toMatchObject({ status: 0, all: '' });
  });
});

describe('a copy has to earn its verdict', () => {
  /** As with an environment that is keyed to the checkout's path. */
  const ONLY_IN_PLACE = '[ "$PWD" = "$(cat ~/root)" ] || { echo no environment here; exit 2; }; ! grep BAD a';
  function tiedToPath(more = {}) {
    const repo = gated(running(ONLY_IN_PLACE, more));
    repo.sh('printf %s "$PWD" > ~/root');
    return withRemote(repo);
  }

  test('a failure that the staged content causes stands', () => {
    const repo = gated(running(`${LOG_PLACE}; ! grep BAD a`));
    expect(commitPartly(repo, 'BAD', 'fine').status).toBe(1);
    expect(placesOf(repo)).toEqual(['copy', 'in place', 'copy']);
  });

  test('a failure that the disk shares needs no third run', () => {
    const repo = gated(running(`${LOG_PLACE}; ! grep BAD a`));
    expect(attempt(repo, 'echo BAD > a; git add a; echo more >> a; git commit -qm x').status).toBe(1);
    expect(placesOf(repo)).toEqual(['copy', 'in place']);
  });

  test('where the copy is at fault, a failure on the disk is reported', () => {
    expect(commitPartly(tiedToPath(), 'BAD', 'BAD too')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('BAD too'),
    });
  });

  test('a pass on the disk lets the commit through with a warning, and the push checks it again', () => {
    const repo = tiedToPath();
    expect(commitPartly(repo, 'BAD', 'fine')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('staged tree itself went unchecked'),
    });
    expect(attempt(repo, 'git checkout -q a; git push -q')).toMatchObject({
      status: 1,
      all: expect.stringContaining('checks.own'),
    });
  });

  test('a branch that is not checked out could not be checked', () => {
    const repo = tiedToPath({ stages: ['push'] });
    repo.sh('git switch -qc f; echo x >> a; git commit -qam x; git switch -q main');
    expect(attempt(repo, 'git push -q origin f').all).toMatch(/not checked out[^]*no environment here/);
    expect(repo.sh('git ls-remote origin f')).toBe('');
  });
});

describe('a run in place', () => {
  test('counts for nothing when its input is edited meanwhile, even if the edit is undone', () => {
    const editor = '[ -e ~/saved ] || { touch ~/saved; echo fine > a; ! grep BAD a; echo BAD > a; exit; }';
    const repo = gated(running(`${editor}; ! grep BAD a`));
    expect(repo.commit({ a: 'BAD\n' }).status).toBe(1);
  });

  test("keeps an editor's save", () => {
    const repo = gated(running('[ -e ~/saved ] || { touch ~/saved; echo saved >> b; }'));
    expect(repo.commit({ a: 'x\n' })).toMatchObject({ status: 0, all: '' });
    expect(repo.read('b')).toMatch(/saved\n$/);
  });

  test('of a command that turns out to write is taken back, and is its last', () => {
    const repo = gated(
      running(`${LOG_PLACE}; other=b; echo made > $other; mkdir -p out; echo made > out/new; echo made > a`, {
        files: ['a'],
      }),
    );
    const { status, stderr } = attempt(repo, 'echo 1 > a; git add a; echo my edit > b; git commit -qm x');
    expect([status, stderr]).toEqual([0, expect.stringContaining('from now on it runs in a copy')]);
    expect([repo.read('a'), repo.read('b'), repo.has('out')]).toEqual(['1\n', 'my edit\n', false]);
    repo.sh('rm ~/log; echo 2 > a; git commit -qam y');
    expect(placesOf(repo)).toEqual(['copy']);
  });

  test('of a command that writes something new each time says where the earlier content is', () => {
    const repo = gated(running('other=b; echo $$ > $other', { files: ['a'] }));
    const { stderr } = attempt(repo, 'echo 1 > a; git add a; echo my edit > b; git commit -qm x');
    expect(repo.sh(/git show \w+/.exec(stderr)[0])).toBe('my edit\n');
  });
});
