import { expect, test } from 'vitest';
import { hasTree, recentMessages } from '../../src/git/client.ts';
import { newInvocation } from '../../src/system/invocation.ts';
import { repository } from '../support/sandbox.ts';

function worktreeWith(env: NodeJS.ProcessEnv) {
  const repo = repository({ 'a.txt': 'a\n' });
  repo.sh('git commit -q --allow-empty -m "fix: second"');
  return { root: repo.root, invocation: newInvocation({ directory: repo.root, env: { ...repo.env, ...env } }) };
}

test("the user's own git settings in the environment are not refused", async () => {
  const programs = [
    'EDITOR',
    'PAGER',
    'GIT_EDITOR',
    'GIT_PAGER',
    'GIT_SSH_COMMAND',
    'GIT_ASKPASS',
    'GIT_EXTERNAL_DIFF',
  ];
  const keys = ['core.hooksPath', 'credential.helper', 'core.fsmonitor', 'alias.st', 'filter.a.clean', 'gpg.program'];
  const env: NodeJS.ProcessEnv = { GIT_CONFIG_COUNT: String(keys.length) };
  for (const name of programs) env[name] = 'true';
  for (const [index, key] of keys.entries()) {
    env[`GIT_CONFIG_KEY_${index}`] = key;
    env[`GIT_CONFIG_VALUE_${index}`] = 'false';
  }
  expect(await recentMessages(worktreeWith(env), 5)).toEqual(['fix: second\n']);
});

test('a tree that is gone is told from one that exists', async () => {
  const worktree = worktreeWith({});
  expect(await hasTree(worktree, 'HEAD^{tree}')).toBe(true);
  expect(await hasTree(worktree, '1'.repeat(40))).toBe(false);
});

test("git is looked for on the invocation's PATH, and a missing one is said", async () => {
  await expect(recentMessages(worktreeWith({ PATH: '/nowhere' }), 5)).rejects.toThrow(
    'could not run git: spawn git ENOENT',
  );
});
