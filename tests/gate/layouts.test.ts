// Repositories, names and refs that git allows and few people have.
import { expect, test } from 'vitest';
import { freshPrivateKey, repository } from '../support/sandbox.ts';
import { attempt, BAD, gated, NO_BAD, sneak, withRemote } from './support.ts';

const PASSES = { status: 0, all: '' };
const tidy = { fix: ['sed', '-i', 's/ugly/nice/'], files: ['a', '*.txt'] };
const LATIN1 = "name=$(printf 'caf\\351.txt');";

test('a name that is not UTF-8 is judged, and no fix stages a second file', () => {
  const repo = gated({ gate: { fix_on_commit: true }, format: { trailing_whitespace: 'warn' } });
  repo.sh(`${LATIN1} echo 'x ' > "$name"; git add -A; git commit -qm x`);
  expect(repo.sh('git ls-files "caf*"; git status --porcelain')).toBe('"caf\\351.txt"\n');
  repo.sh(`${LATIN1} cat > "$name"`, { input: BAD });
  expect(repo.ethos(['check'])).toMatchObject({ status: 3, all: expect.stringContaining('not UTF-8') });
  expect(attempt(repo, 'git commit -qam x').all).toContain('merge_conflict');
  expect(repo.ethos(['check', '--all']).all).toContain('not UTF-8');
});

test('a program cannot be given a name that is not UTF-8, which is no pass', () => {
  const repo = gated({ checks: { bad: NO_BAD, tidy } });
  const { status, all } = attempt(repo, `${LATIN1} echo BAD > "$name"; git add -A; git commit -qm x`);
  expect([status, all]).toEqual([1, expect.stringContaining('not UTF-8')]);
  repo.write({
    'repo_config.yaml': JSON.stringify({ checks: { bad: NO_BAD, tidy }, gate: { exclude: ['caf*.txt'] } }),
  });
  expect(attempt(repo, 'echo fine >> a; git commit -qam x')).toMatchObject(PASSES);
  expect(attempt(repo, `${LATIN1} echo more >> "$name"`).status).toBe(0);
  expect(repo.ethos(['check']).status).toBe(0);
});

test('a fix leaves a file outside a sparse checkout in the index, and out of the way', () => {
  const repo = gated({ checks: { tidy }, gate: { fix_on_commit: true } }, { 'out/o.txt': 'x\n' });
  repo.sh('git switch -qc f');
  sneak(repo, { 'out/o.txt': 'ugly\n' }).sh('git switch -q main; git sparse-checkout set .code-ethos');
  repo.sh('git merge -q --squash f; git commit -qm x');
  expect(repo.sh('git show HEAD:out/o.txt; git status --porcelain')).toBe('nice\n');
});

test('check --fix does not stage a change of mode', () => {
  const repo = gated({ checks: { tidy } }).write({ a: 'ugly\n' });
  repo.sh('git add a; chmod +x a');
  repo.ethos(['check', '--fix']);
  expect(repo.sh('git ls-files --stage a; git show :a')).toMatch(/^100644 .*\nnice\n$/);
});

test('a folder that has become a link is not read through it', () => {
  const repo = gated({ checks: { bad: { ...NO_BAD, cache: true } } }, { 'd/f': 'x\n' });
  repo.sh('mv d ../outside; ln -s ../outside d; cat > d/f; echo x >> a', { input: BAD });
  expect(repo.ethos(['check']).status).toBe(0);
});

test('under core.fileMode=false the mode on the disk says nothing', () => {
  const repo = gated({ filesystem: { shebangs: 'block' } }).write({ notes: 'x\n' }, 0o755);
  expect(repo.ethos(['check']).all).toContain('filesystem.shebangs');
  repo.sh('git config core.fileMode false');
  expect(repo.ethos(['check']).all).not.toContain('filesystem.shebangs');
});

test('a replaced HEAD hides nothing', () => {
  const repo = sneak(gated(), { a: BAD });
  repo.sh('twin=$(git commit-tree -m twin HEAD^{tree}); git reset -q --soft HEAD~; git replace HEAD $twin');
  expect(attempt(repo, 'git commit -q --allow-empty -m x').all).toContain('merge_conflict');
});

test('the first push of a project that had ethos from its first commit is judged whole', () => {
  const repo = gated();
  repo.sh('git checkout -q --orphan fresh; git commit -qm x; git init -q --bare ../o.git');
  sneak(repo, { a: BAD });
  sneak(repo, { '.code-ethos/generated.lock': `${repo.read('.code-ethos/generated.lock')}\n` });
  expect(attempt(repo, 'git push -q ../o.git fresh').all).toContain('merge_conflict');
});

test('a branch may have a space that is not ASCII in its name', () => {
  expect(withRemote(gated()).git(['push', '-q', 'origin', 'main:refs/heads/a\u3000b\u2028c'])).toMatchObject(PASSES);
});

test('notes are pushed as they are, unless one holds a secret', () => {
  const repo = withRemote(gated({ checks: { bad: NO_BAD } }));
  repo.write({ 'repo_config.yaml': JSON.stringify({ checks: { bad: NO_BAD }, commit: { convention: 'block' } }) });
  const push = 'git notes add -f -F -; git push -q origin refs/notes/commits';
  expect(attempt(repo, push, { input: 'BAD\n' })).toMatchObject(PASSES);
  expect(attempt(repo, push, { input: freshPrivateKey() }).all).toContain('security.private_key');
});

test('a bare repository with worktrees, a detached HEAD and an octopus merge', () => {
  const repo = gated({ checks: { bad: NO_BAD } });
  repo.sh('git clone -q --bare . ../bare.git; git -C ../bare.git worktree add -q --detach ../w');
  const there = { cwd: '../w' };
  expect(repo.ethos(['install-hooks'], there).status).toBe(0);
  expect(attempt(repo, 'echo BAD > c; git add c; git commit -qm x', there).all).toContain('BAD');
  const branches = `git rm -qf c; for b in x y z; do
    git switch -qc $b main; echo BAD > $b; git add $b; git commit -qnm x; done`;
  expect(attempt(repo, `${branches}; git merge -q --no-edit x y >/dev/null`, there)).toMatchObject(PASSES);
});

test('git may be run from outside the working tree, with relative paths', () => {
  const repo = gated({ checks: { bad: NO_BAD } }).write({ a: 'BAD\n' });
  const commit = () => attempt(repo, 'git --git-dir=repo/.git --work-tree=repo commit -qam x', { cwd: '..' });
  expect(commit().all).toContain('a:1:BAD');
  repo.write({ a: 'fine\n' });
  expect(commit()).toMatchObject(PASSES);
});

test('a partial, shallow and sparse clone commits, checks and pushes', () => {
  const repo = withRemote(gated({ checks: { ok: { run: ['cat'], files: ['a', '*.txt'] } } }, { 'out/o.txt': 'x\n' }));
  repo.sh(`git -C ../origin.git config uploadpack.allowFilter true
    git clone -q --filter=blob:none --depth 1 --sparse "file://$PWD/../origin.git" ../c`);
  const there = { cwd: '../c' };
  expect(repo.ethos(['install-hooks'], there).status).toBe(0);
  expect(attempt(repo, 'echo x >> a; git commit -qm x a; git push -q origin HEAD:f', there)).toMatchObject(PASSES);
  expect(repo.ethos(['check', '--all'], there)).toMatchObject({ status: 0 });
});

test("a submodule's name may be that of a module, and it may have hooks of its own", () => {
  const library = repository();
  const repo = gated({ python: { docstring_coverage: { enabled: true } } });
  repo.sh(`git -c protocol.file.allow=always submodule -q add ${library.root} src/lib.py`);
  expect(repo.commit({ 'src/m.py': '"""A module."""\n' })).toMatchObject(PASSES);
  const there = { cwd: 'src/lib.py' };
  expect(repo.ethos(['install-hooks'], there).status).toBe(0);
  expect(attempt(repo.write({ 'src/lib.py/README.md': BAD }), 'git commit -qam x', there).all).toContain('conflict');
});
