// Commits whose hook is interrupted or killed at a seeded moment, some while an editor saves.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import type { Sandbox } from '../support/sandbox.ts';
import { gated, isAlive, LINES, logOf, shell } from './support.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGKILL'] as const;
const checks = {
  reads: { run: shell('cat a b; sleep 0.03') },
  writes: { run: shell(': > a; rm b; touch junk'), group: 'checks.reads' },
};

function seeded(seed: number) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** The hook notes its process id, so that it alone can be hit: a killed git leaves its own lock behind. */
function notingPid(repo: Sandbox) {
  repo.write({ '.git/hooks.before-ethos/pre-commit': '#!/bin/sh\necho $PPID > "$HOME/pid"\n' }, 0o755);
  return repo;
}

function commit(repo: Sandbox, flags: string[] = []) {
  fs.rmSync(`${repo.home}/pid`, { force: true });
  const child = spawn('git', ['commit', '-qm', 'x', ...flags], {
    cwd: repo.root,
    env: repo.env,
    stdio: 'ignore',
    detached: true,
  });
  return { child, ended: once(child, 'exit') };
}

async function hookPid(repo: Sandbox) {
  for (;;) {
    const pid = repo.has(`${repo.home}/pid`) && Number(repo.read(`${repo.home}/pid`));
    if (pid) return pid;
    await sleep(1);
  }
}

test.each([1, 2, 3, 4])(
  '50 runs of seed %i lose nothing, and the next commit works',
  { timeout: 600_000 },
  async (seed) => {
    const random = seeded(seed * 7919);
    const repo = notingPid(gated({ checks }));
    repo.sh('echo stashed >> b; git stash -q; echo untracked > u');
    const stash = repo.sh('git rev-parse stash');
    const start = performance.now();
    repo.sh('echo first >> a; git commit -qam x');
    const duration = performance.now() - start;
    let stopped = 0;
    for (let run = 0; run < 50; run += 1) {
      const [staged, onDisk] = [`${LINES}staged ${run}\n`, `unstaged\n${LINES}staged ${run}\n`];
      repo.write({ a: staged }).sh('git add a');
      repo.write({ a: onDisk, b: LINES });
      const [signal, delay, saves] = [SIGNALS[run % 3], random() * duration * 0.8, random() < 0.5 ? 5 : 0];
      const { ended } = commit(repo);
      const pid = await hookPid(repo);
      for (let save = 0; save < saves; save += 1)
        setTimeout(() => fs.appendFileSync(repo.path('b'), 'saved\n'), (delay * save) / 5);
      await sleep(delay + 1);
      const isThere = repo.run('sh', ['-c', `kill -s ${signal.slice(3)} ${pid}`]).status === 0;
      const [status] = await ended;
      if (isThere && status !== 0) stopped += 1;

      expect([repo.read('a'), repo.read('b'), repo.read('u')]).toEqual([
        onDisk,
        LINES + 'saved\n'.repeat(saves),
        'untracked\n',
      ]);
      const state = `${status === 0 ? ' ' : 'M'}M a\n${saves ? ' M b\n' : ''}?? u\n`;
      expect(repo.sh('git show :a; git rev-parse stash; git status --porcelain')).toBe(staged + stash + state);
      if (status !== 0) expect(repo.sh('git commit -qm again; git show HEAD:a')).toBe(staged);
    }
    expect(stopped).toBeGreaterThan(0);
  },
);

test("Ctrl-C ends the hook's programs", async () => {
  const repo = gated({ checks: { slow: { run: shell('echo $$ > "$HOME/log"; exec sleep 600') } } }).write({ a: 'x\n' });
  const { child, ended } = commit(repo, ['-a']);
  await expect.poll(() => logOf(repo), { timeout: 60_000 }).toMatch(/\n/);
  process.kill(-child.pid, 'SIGINT');
  await ended;
  const state = () => isAlive(logOf(repo).trim());
  await expect.poll(state, { timeout: 60_000 }).toBe(false);
  expect(repo.sh('git status --porcelain')).toBe(' M a\n');
});
