// Git 2.45 and later can keep refs in a reftable, where CHERRY_PICK_HEAD and the branches have no files.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { askHook } from '../support/agent-hook.ts';
import { Sandbox } from '../support/sandbox.ts';
import { AGENT, attempt, BAD, sneak } from './support.ts';

const hasReftable = spawnSync('git', ['init', '-h'], { encoding: 'utf8' }).stdout.includes('ref-format');

test.each(['files', ...(hasReftable ? ['reftable'] : [])])("an agent's cherry-pick with refs in %s", (format) => {
  const repo = new Sandbox().write({ a: '1\n' });
  repo.sh('git init -q; git add a; git commit -qm Start', { env: { GIT_DEFAULT_REF_FORMAT: format } });
  repo.ethos(['init']);
  repo.commit();
  repo.sh('git switch -qc other');
  sneak(repo, { bad: BAD });
  sneak(repo, { a: '2\n', b: 'new\n' }).sh('git switch -q main');
  expect(repo.git(['cherry-pick', 'other~'], AGENT).status).toBe(0);

  // The guard sees that one has stopped midway.
  repo.commit({ a: '3\n' });
  expect(attempt(repo, 'git cherry-pick other').all).toContain('CONFLICT');
  expect(askHook(repo, 'claude', 'git reset --hard').denial).toContain('git cherry-pick --abort');
});
