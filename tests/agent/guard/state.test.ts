// The same command is harmless in one repository and destroys work in another.
import { expect, test } from 'vitest';
import { governed } from '../../support/sandbox.ts';
import { guardOf } from './fixture.ts';

const FILES = { 'a.txt': 'one\n', 'b.txt': 'two\n' };
const BRANCH = 'git switch -qc topic; echo x >> a.txt; git commit -qam One; echo y >> a.txt; git commit -qam Two';
const CONFLICT = `${BRANCH}; git switch -q main; echo z >> a.txt; git commit -qam Three; git merge topic || true`;

test.each([
  ['a clean tree', '', 'git reset --hard && git clean -fd && git checkout .', 'allow'],
  ['only a deleted file', 'rm a.txt', 'git checkout -- a.txt', 'allow'],
  ['only untracked files', 'echo x > new.txt', 'git reset --hard', 'allow'],
  ['an edit made earlier in the command', '', 'echo x >> a.txt; git reset --hard', 'deny'],
  ['an experiment that is restored by name', '', 'sed -i s/one/1/ a.txt; npm test; git checkout a.txt', 'allow'],
  ['an edit to another file', 'echo x >> b.txt', 'git restore a.txt', 'allow'],
  ['a stash that the command pops', 'echo x >> a.txt; git stash -q', 'git stash pop && git checkout .', 'deny'],
  ['a stash that is applied', 'echo x >> a.txt; git stash -q; git stash apply', 'git stash drop', 'allow'],
  [
    'a stash that may be skipped',
    'echo x >> a.txt',
    'if [ -n "$CI_X$(date)" ]; then git stash; fi; git reset --hard',
    'deny',
  ],
  ['an undone commit', BRANCH, 'git reset HEAD~1 && git checkout .', 'deny'],
  ['an unmerged branch', `${BRANCH}; git switch -q main`, 'git branch -D topic', 'deny'],
  [
    'a squashed branch',
    `${BRANCH}; git switch -q main; git merge --squash topic; git commit -qm S`,
    'git branch -D topic',
    'allow',
  ],
  ['a conflict', CONFLICT, 'git checkout --theirs a.txt', 'allow'],
  ['a clean worktree', 'git worktree add -q ../w', 'git worktree remove --force ../w', 'allow'],
  ['a worktree with work', 'git worktree add -q ../w; echo x >> ../w/a.txt', 'git worktree remove -f ../w', 'deny'],
  ['work in a worktree', 'git worktree add -q ../w; echo x >> ../w/a.txt', 'cd ../w && git reset --hard', 'deny'],
])('%s', async (_, setUp, command, expected) => {
  const repo = governed(FILES);
  repo.sh(setUp);
  const { verdict, message } = await (await guardOf(repo))(command);
  expect(verdict, message).toBe(expected);
});

test('the command that a denial offers is allowed, and saves the work', async () => {
  const repo = governed(FILES).write({ 'a.txt': 'edited\n', 'new file.txt': 'new\n' });
  const judge = await guardOf(repo);
  for (const command of ['git reset --hard', 'git clean -fd']) {
    const instead = (await judge(command)).findings[0].advice.rerun[0];
    expect((await judge(instead)).verdict).toBe('allow');
    repo.sh(instead);
    expect((await judge(command)).verdict).toBe('allow');
  }
  repo.sh('git stash pop; git stash pop');
  expect(repo.read('a.txt') + repo.read('new file.txt')).toBe('edited\nnew\n');
});

test.each([
  ['git reset --hard', 'git.destructive_command'],
  ['git worktree prune', 'git.destructive_worktree'],
  ['git merge -X theirs other', 'git.merge_strategy_shortcut'],
  ['git checkout main', 'git.checkout_protected_branch'],
  ['git -C . status', 'git.change_dir_flag'],
  ['/usr/bin/git status', 'git.wrapper_required'],
  ['git submodule update --init coding-ethos', 'git.protected_submodule_update'],
  ['echo "# x" >> pyproject.toml && git commit -am x', 'git.staged_admin_files'],
])('only the strict profile denies %s', async (command, rule) => {
  const repo = governed({ ...FILES, 'pyproject.toml': '' });
  repo.sh('git switch -qc topic');
  expect((await (await guardOf(repo))(command)).findings).toEqual([]);
  repo.write({ 'repo_config.yaml': 'profile: strict\n' }).sh('git -c core.hooksPath=/dev/null commit -qam Strict');
  expect((await (await guardOf(repo))(command)).findings.map((finding) => finding.rule)).toContain(rule);
});

test('stashing is blocked by strict only for an ethos with that principle, or on request', async () => {
  const repo = governed(FILES);
  const rulesOn = async (config: string) =>
    (await (await guardOf(repo.write({ 'repo_config.yaml': config })))('git stash')).findings.map(({ rule }) => rule);
  expect(await rulesOn('profile: strict\n')).not.toContain('git.stash_blocked');
  expect(await rulesOn('git: { stash_blocked: block }\n')).toEqual(['git.stash_blocked']);
});

test('a rule can warn, or be off', async () => {
  const repo = governed(FILES);
  const under = async (mode: string) =>
    (await guardOf(repo.write({ 'repo_config.yaml': `git:\n  hook_bypass: ${mode}\n` })))('git commit -n -m x');
  expect(await under('warn')).toMatchObject({ verdict: 'allow', message: expect.stringMatching(/^ethos warns: /) });
  expect(await under('off')).toMatchObject({ verdict: 'allow', message: undefined });
});

test('a command past the limits is denied', async () => {
  const { verdict, message } = await (await guardOf(governed()))(`${'$('.repeat(5000)}x${')'.repeat(5000)}`);
  expect([verdict, message]).toEqual(['deny', expect.stringContaining('cannot be checked')]);
});
