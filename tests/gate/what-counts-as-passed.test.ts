// How far an old finding, a recorded pass and an allowed bypass reach. Each must stop where it should.
import { expect, test } from 'vitest';
import { shellQuote } from '../../src/system/text.ts';
import { askHook } from '../support/agent-hook.ts';
import { ETHOS } from '../support/sandbox.ts';
import { AGENT, attempt, BAD, gated, logOf, shell, sneak, withRemote } from './support.ts';

test.each([
  ['beside it', (fault: string) => fault + fault],
  ['while the old one moves', (fault: string) => `x = 1\n${fault}y = 2\n${fault}`],
  ['while the lines around both change', (fault: string) => (fault + fault).replaceAll('work()', 'rest()')],
])('an old finding excuses only one copy of itself, with a second %s', (_, twice) => {
  const fault = 'try:\n    work()\nexcept:\n    pass\n';
  const repo = gated({}, { 'a.py': fault });
  const rulesOf = (text: string) => {
    const { stdout } = repo
      .write({ 'a.py': text })
      .ethos(['check', '--only', 'python.bare_except', '--format', 'json']);
    return JSON.parse(stdout).findings.map(({ rule }) => rule);
  };
  expect(rulesOf(`import os\n${fault}`)).toEqual([]);
  expect(rulesOf(twice(fault))).toEqual(['python.bare_except']);
});

test('a pass holds for a tree on its parents, and not for the same tree on others', () => {
  const repo = withRemote(gated({ checks: { own: { run: shell('echo ran >> "$HOME/log"') } } }));
  // The fault is old for the commit that passes, and new once both commits are squashed into one.
  sneak(repo, { a: BAD }).sh('echo x >> b; git commit -qam x; git reset -q --soft HEAD~2; rm ~/log');
  expect(attempt(repo, 'git commit -qnm squashed', AGENT).stderr).toContain('syntax.merge_conflict');
  repo.sh('git commit -qnm squashed; rm ~/log');
  expect(attempt(repo, 'git push -q').status).toBe(1);
  expect(logOf(repo)).toBe('ran\n');
});

test.each([
  [9, 0],
  [11, 1],
])('%i minutes after an allowed --no-verify that made no commit, a skipped hook exits with %i', (minutes, status) => {
  const repo = gated();
  const command = 'git commit --no-verify -m x';
  const allow = [process.execPath, ETHOS, 'allow', '--command', command].map(shellQuote).join(' ');
  repo.sh('script -qec "$ALLOW" /dev/null', { env: { ALLOW: allow } });
  expect(askHook(repo, 'claude', command).denial).toBeUndefined();

  repo.write({ a: BAD, '../later.cjs': `const now = Date.now; Date.now = () => now() + ${minutes} * 60_000;` });
  repo.sh('git add a');
  const env = { ...AGENT.env, NODE_OPTIONS: `--require ${repo.path('../later.cjs')}` };
  expect(repo.ethos(['git-hook', 'prepare-commit-msg', '.git/COMMIT_EDITMSG'], { env }).status).toBe(status);
});
