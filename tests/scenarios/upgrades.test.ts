// One release of ethos meets what another has left.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { attempt, BAD, gated, shell } from '../gate/support.ts';
import { askHook } from '../support/agent-hook.ts';
import { PROJECT, scratchDirectory, type Sandbox } from '../support/sandbox.ts';

const STATE = '.git/coding-ethos-hooks';
const BUILD = fs.readFileSync(path.join(PROJECT, 'dist/build-id'), 'utf8');

/** This build under another id. Returns its program. */
function release(id: string) {
  const folder = scratchDirectory();
  for (const part of ['dist', 'templates', 'hooks', 'schemas'])
    fs.cpSync(path.join(PROJECT, part), path.join(folder, part), {
      recursive: true,
      filter: (file) => !file.endsWith('dist/cache'),
    });
  for (const name of fs.readdirSync(path.join(folder, 'dist/chunks'))) {
    const file = path.join(folder, 'dist/chunks', name);
    fs.writeFileSync(file, fs.readFileSync(file, 'latin1').replaceAll(BUILD, id), 'latin1');
  }
  return path.join(folder, 'dist/ethos.cjs');
}

const runtimes = (repo: Sandbox) => fs.readdirSync(repo.path(`${STATE}/runtime`)).sort();

test('a hook that is running ends on its own runtime, and the one before that is removed', () => {
  const [next, last] = [release('next'), release('last')];
  const upgrade = shell('cd "$REPO" && node "$NEXT" install-hooks');
  const repo = gated({ checks: { upgrade: { run: upgrade, files: ['a'] } } });
  // The report is printed by code that is loaded only after the upgrade.
  const { status, all } = repo.commit({ a: BAD }, { env: { REPO: repo.root, NEXT: next } });
  expect([status, all]).toEqual([1, expect.stringMatching(/merge_conflict[^]*ethos: 1 error\n$/)]);
  expect(runtimes(repo)).toEqual([BUILD, 'next'].sort());

  expect(repo.ethos(['doctor']).all).toMatch(/another build[^]*install-hooks/);
  expect(repo.run('node', [next, 'doctor']).all).not.toContain('another build');
  expect(repo.run('node', [last, 'install-hooks']).status).toBe(0);
  expect(runtimes(repo)).toEqual(['last', 'next']);
});

test('every hook that starts during an upgrade gives its verdict', () => {
  const repo = gated().write({ a: BAD });
  const script = `git add a
    { node "$NEXT" install-hooks >/dev/null && echo upgraded; touch ~/done; } &
    until [ -f ~/done ]; do git commit -qm x 2>&1 | tail -n 1; done
    git commit -qm x 2>&1 | tail -n 1`;
  const lines = attempt(repo, script, { env: { NEXT: release('next') } }).all.trim();
  expect(new Set(lines.split('\n'))).toEqual(new Set(['ethos: 1 error', 'upgraded']));
});

test('a file of a later format is refused with the remedy, and nothing changes', () => {
  const repo = gated();
  const later = {
    'coding_ethos.yml': ['version: 3\nprinciples: []\n', 'generate', 'check'],
    'repo_config.yaml': ['version: 2\n', 'generate', 'check'],
    '.code-ethos/generated.lock': ['version 2\n', 'generate', 'uninstall'],
    [`${STATE}/install.json`]: ['{"version":2}', 'install-hooks', 'uninstall'],
  };
  for (const [file, [text = '', ...commands]] of Object.entries(later)) {
    const original = repo.has(file) ? repo.read(file) : undefined;
    const before = repo.write({ [file]: text }).snapshot();
    for (const command of commands) {
      const { status, stderr } = repo.ethos([command]);
      expect([status, stderr]).toEqual([2, expect.stringMatching(/newer ethos|Upgrade ethos/)]);
      expect(stderr).toContain(path.basename(file));
    }
    expect([repo.snapshot(), repo.read(file)]).toEqual([before, text]);
    if (original === undefined) fs.rmSync(repo.path(file));
    else repo.write({ [file]: original });
  }
});

test('caches and short-lived state of a later format are passed over', () => {
  const check = { run: shell('echo ran >> "$HOME/log"'), files: ['a'], cache: true };
  const repo = gated({ checks: { check } });
  const run = () => {
    expect(attempt(repo, 'echo x > a; git add a; git hook run pre-commit')).toMatchObject({ status: 0, all: '' });
    expect(askHook(repo, 'claude', 'git commit --no-verify -m x').denial).toContain('git.hook_bypass');
  };
  run();
  const folders = ['bundles', 'cache', 'exceptions', 'conversations'].map((name) => `${STATE}/${name}`).join(' ');
  const files = repo.sh(`find ${folders} -name '*.json*'`).trim().split('\n');
  for (const file of files) repo.write({ [file]: '{"version":99,"bundle":1,"keys":1,"paths":1}\n' });
  run();
  expect(repo.read(`${repo.home}/log`)).toBe('ran\nran\n');
  expect(JSON.parse(repo.read(`${STATE}/bundles/main.json`)).version).toBe(1);
});
