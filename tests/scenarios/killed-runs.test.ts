// KILL_POINTS=all walks every point, and not only one of each kind.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { OUTER_ENV, PROJECT, repository, scratchDirectory, type Sandbox } from '../support/sandbox.ts';

const PRELOAD = path.join(PROJECT, 'tests/support/copy-before-writes.cjs');
const LONG = { timeout: 0 };

function teamRepository() {
  return repository({
    'AGENTS.md': '# Ours\r\n\r\nKeep this.',
    '.codex/config.toml': '[features]\nhooks = false\n',
    'ruff.toml': 'line-length = 70\n',
    'app.py': 'print(1)\n',
    'repo_ethos.yml': 'repo: { name: demo }\n',
    'repo_config.yaml': 'generate: { agents: [codex] }\n',
  }).write({ '.git/hooks/pre-push': '#!/bin/sh\nexit 0\n' }, 0o755);
}

/** The repositories that kills during this command would leave. */
function killedDuring(repo: Sandbox, args: string[]) {
  const copies = scratchDirectory();
  const env = { NODE_OPTIONS: `--require "${PRELOAD}"`, KILL_COPIES: copies, KILL_POINTS: OUTER_ENV.KILL_POINTS };
  expect(repo.ethos(args, { env }).status).toBe(0);
  const names = fs.readdirSync(copies);
  expect(names.length).toBeGreaterThan(4);
  return names.map((name) => path.join(copies, name));
}

function stateOf(repo: Sandbox, root = '.') {
  const inGit = fs.readdirSync(repo.path(`${root}/.git`)).filter((name) => name.includes('ethos'));
  return [...['.', '.git/hooks', '.git/info'].map((folder) => repo.snapshot(`${root}/${folder}`)), inGit];
}

// `init` has all the points of `install-hooks`.
test.each(['init', 'generate --force', ...(OUTER_ENV.KILL_POINTS ? ['install-hooks'] : [])])(
  'a killed %s is completed by the next, and uninstall restores every byte',
  LONG,
  (command) => {
    const repo = teamRepository();
    const before = stateOf(repo);
    const copies = killedDuring(repo, command.split(' '));
    const complete = stateOf(repo);
    for (const cwd of copies) {
      expect(repo.ethos(command.split(' '), { cwd }).status, cwd).toBe(0);
      expect(stateOf(repo, cwd), cwd).toEqual(complete);
      expect(repo.ethos(['uninstall'], { cwd }).status, cwd).toBe(0);
      expect(stateOf(repo, cwd), cwd).toEqual(before);
      fs.rmSync(cwd, { recursive: true });
    }
  },
);

test.each(['init', 'uninstall'])('an uninstall straight after a killed %s restores every byte', LONG, (command) => {
  const repo = teamRepository();
  const before = stateOf(repo);
  if (command === 'uninstall') repo.ethos(['init']);
  if (command === 'uninstall') repo.ethos(['generate', '--force']);
  for (const cwd of killedDuring(repo, [command])) {
    expect(repo.ethos(['uninstall'], { cwd }).status, cwd).toBe(0);
    expect(stateOf(repo, cwd), cwd).toEqual(before);
    fs.rmSync(cwd, { recursive: true });
  }
});

test('after a real kill, edits of the sources and of a file in hand are neither lost nor called hand edits', () => {
  const repo = teamRepository();
  repo.ethos(['generate']);
  const killer = `const fs = require('fs'), rename = fs.renameSync;
    fs.renameSync = (from, to) => to.endsWith('generated.lock') ? process.kill(process.pid, 'SIGKILL') : rename(from, to);`;
  repo.write({ '../kill.cjs': killer, 'repo_ethos.yml': 'repo: { name: second }\n' });
  expect(repo.ethos(['generate'], { env: { NODE_OPTIONS: '--require ../kill.cjs' } }).status).toBeNull();
  repo.write({ 'repo_ethos.yml': 'repo: { name: third }\n', 'AGENTS.md': `Later.\r\n${repo.read('AGENTS.md')}` });
  expect(repo.ethos(['generate']).status).toBe(0);
  expect(repo.read('AGENTS.md')).toMatch(/^Later\./);
  expect(repo.sh('git status --short --untracked-files=all')).not.toContain('.tmp');
  expect(repo.ethos(['generate', '--check']).status).toBe(0);
});
