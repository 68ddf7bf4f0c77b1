// Each pushed ref is judged by its own policy, and tags add no work.
import { expect, test } from 'vitest';
import { attempt, BAD, gated, logOf, shell, sneak, withRemote } from './support.ts';

const push = (repo, words: string) => attempt(repo, `git push -q ${words}`);
const logging = (word: string) => ({
  checks: { own: { run: shell(`echo ${word} >> "$HOME/log"`), stages: ['push'] } },
});
const configOf = (config: object) => ({ 'repo_config.yaml': JSON.stringify(config) });

test("a branch gets its own programs and rules, and not the checked-out one's", () => {
  const repo = withRemote(gated(logging('main')));
  repo.sh('git switch -qc f');
  sneak(repo, { ...configOf({ ...logging('f'), format: { trailing_whitespace: 'block' } }), a: 'x \n' });
  repo.sh('git switch -q main; rm ~/log');
  expect(push(repo, 'origin f').all).toContain('format.trailing_whitespace');
  expect(logOf(repo)).toBe('f\n');
});

test('an edit of the policy that is not committed has no say, even a broken one', () => {
  const repo = sneak(withRemote(gated()), { a: BAD });
  for (const text of ['syntax: { merge_conflict: off }\n', 'checks: ['])
    expect(push(repo.write({ 'repo_config.yaml': text }), '').all).toContain('syntax.merge_conflict');
});

test('an unrelated branch gets the built-in rules and no program', () => {
  const repo = withRemote(gated(logging('main')));
  repo.sh('rm ~/log; git switch -q --orphan pages; echo x > index.html; git add index.html; git commit -qm x');
  expect(attempt(repo, 'git switch -q main; git push -q origin pages')).toMatchObject({ status: 0, all: '' });
  repo.sh('git switch -q pages');
  sneak(repo, { 'index.html': BAD }).sh('git switch -q main');
  expect(push(repo, 'origin pages').all).toContain('syntax.merge_conflict');
  expect(logOf(repo)).toBe('');
});

test("a commit on an unrelated branch hears nothing of the agents' settings that only main has", () => {
  const script = 'git switch -q --orphan pages; echo x > index.html; git add index.html; git commit -qm x';
  expect(attempt(gated(), script)).toMatchObject({ status: 0, all: '' });
});

test('a branch from before adoption gets no program, also when the config was named with a flag', () => {
  const repo = gated();
  repo
    .write({ 'policy/ethos.yaml': JSON.stringify(logging('main')) })
    .ethos(['generate', '--repo-config', 'policy/ethos.yaml']);
  withRemote(sneak(repo, {}));
  expect(logOf(repo)).toBe('main\n');
  repo.sh('git switch -qc old HEAD~2; echo x >> a; git commit -qnam x; git switch -q main');
  expect(push(repo, 'origin old')).toMatchObject({ status: 0, all: '' });
  expect(logOf(repo)).toBe('main\n');
});

test('a config that the team keeps out of git holds for every branch of that history', () => {
  const repo = gated(logging('own'));
  repo.sh('git rm -q --cached repo_config.yaml; echo repo_config.yaml >> .git/info/exclude; git commit -qnm x');
  withRemote(repo).sh('git switch -qc f; echo x >> a; git commit -qam x; git switch -q main; git push -q origin f');
  expect(logOf(repo)).toBe('own\nown\n');
});

test("a pushed commit's broken policy is named as that commit's", () => {
  const repo = withRemote(gated());
  repo.sh('git switch -qc f');
  sneak(repo, { 'repo_config.yaml': 'checks: [' }).sh('git switch -q main');
  expect(push(repo, 'origin f').all).toMatch(/repo_config\.yaml:.*in the pushed commit \w{12}/);
});

test.each(['main --tags', '--tags', 'old', '--all', 'v1'])(
  'the first push of %s takes what came before ethos as old',
  (refs) => {
    const repo = gated({}, { legacy: BAD });
    repo.sh('git tag -am v1 v1 HEAD~1; git branch old HEAD~1; git init -q --bare ../o.git');
    expect(push(repo, `../o.git ${refs}`)).toMatchObject({ status: 0, all: '' });
  },
);

test('tags run no program for commits that a branch or a later tag brings', () => {
  const repo = withRemote(gated(logging('ran')));
  repo.sh('for n in 1 2 3; do echo $n >> a; git commit -qam $n; git tag -am v$n v$n; done; rm ~/log');
  repo.sh('git push -q origin main --tags');
  expect(logOf(repo)).toBe('ran\n');
  repo.sh('for n in 4 5 6; do echo $n >> a; git commit -qam $n; git tag v$n; done; git push -q origin --tags');
  expect(logOf(repo)).toBe('ran\nran\n');
});

test('a tag answers for the commits that only it brings', () => {
  const repo = withRemote(gated());
  repo.sh('git switch -q --detach');
  sneak(repo, { a: BAD }).sh('git tag side; git switch -q main; echo x >> b; git commit -qam x');
  expect(push(repo, 'origin main --tags').all).toContain('syntax.merge_conflict');
});
