// What a crash or a bad disk leaves of the installed files never passes a commit, and `install-hooks` repairs it.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { AGENT, BAD, gated } from '../gate/support.ts';
import { askHook } from '../support/agent-hook.ts';
import { ETHOS, governed, repository, type Sandbox } from '../support/sandbox.ts';

const STATE = '.git/coding-ethos-hooks';
const DIST = `${STATE}/runtime/*/dist`;

const DAMAGE: Record<string, (bytes: Buffer) => Buffer | undefined> = {
  missing: () => undefined,
  empty: () => Buffer.alloc(0),
  'cut short': (bytes) => bytes.subarray(0, bytes.length >> 1),
  zeroed: (bytes) => Buffer.alloc(bytes.length),
  'half zeroed': (bytes) => bytes.fill(0, bytes.length >> 1),
};

function damage(repo: Sandbox, glob: string, kind: string) {
  for (const name of repo.sh(`ls -d ${glob}`).trim().split('\n')) {
    const bytes = DAMAGE[kind]?.(fs.readFileSync(repo.path(name)));
    if (bytes) fs.writeFileSync(repo.path(name), bytes);
    else fs.rmSync(repo.path(name));
  }
}

test.each([`${STATE}/run`, `${DIST}/git-hook.cjs`, `${DIST}/chunks/git-hook.cjs`, `${DIST}/wasm/parser.wasm`])(
  'with damage to %s, a commit is refused with the remedy',
  (file) => {
    const repo = governed();
    for (const [index, kind] of Object.keys(DAMAGE).entries()) {
      damage(repo, file, kind);
      const change = { 'a.py': `a = ${index}\nb = '# noqa ${index}'\n` };
      // The second try has no notice to lean on.
      repo.commit(change);
      const { status, all } = repo.commit(change);
      expect([kind, status, all]).toEqual([kind, 1, expect.stringContaining('"ethos install-hooks"')]);
      expect(all).not.toMatch(/^\s+at /m);
      expect(repo.ethos(['check']).stderr).toMatch(/^ethos: .*damaged files .*"ethos install-hooks"\.\n$/);
      expect(repo.ethos(['install-hooks']).status).toBe(0);
      expect(repo.commit(change).status).toBe(0);
    }
  },
);

test.each(Object.keys(DAMAGE))('a shim that is %s is reported, and not kept as a hook of the user', (kind) => {
  const repo = repository().write({ '.git/hooks/pre-commit': '#!/bin/sh\necho theirs\n' }, 0o755);
  repo.ethos(['install-hooks']);
  damage(repo, '.git/hooks/pre-commit', kind);
  expect(repo.commit({ a: '1\n' }).all).toContain('"ethos install-hooks"');
  repo.ethos(['install-hooks']);
  expect(repo.commit({ a: '2\n' })).toMatchObject({ status: 0, all: 'theirs\n' });
});

test('damaged idle answers skip no check', () => {
  const repo = gated({ commit: { attribution: 'block' } });
  for (const kind of Object.keys(DAMAGE)) {
    repo.ethos(['install-hooks']);
    damage(repo, `${STATE}/runtime/*/idle/main`, kind);
    expect(repo.git(['commit', '--allow-empty', '-m', 'Generated with Claude']).all).toContain('commit.attribution');
    repo.write({ bad: BAD }).sh('git add bad');
    expect(repo.git(['commit', '-nm', 'Skip it'], AGENT).all).toContain('syntax.merge_conflict');
    repo.sh('git rm -qf bad');
  }
});

test('a damaged code cache is rebuilt without a word', () => {
  const repo = repository();
  repo.ethos(['install-hooks']);
  repo.commit({ a: 'first\n' });
  for (const kind of ['half zeroed', 'zeroed', 'cut short', 'empty']) {
    damage(repo, `${DIST}/cache/*`, kind);
    expect(repo.commit({ a: `${kind}\n` })).toMatchObject({ status: 0, all: '' });
    expect(askHook(repo, 'claude', 'git commit -n').denial).toContain('git.hook_bypass');
  }
});

test("with an empty entry, an agent's git is denied with the cause", () => {
  const repo = governed();
  damage(repo, `${DIST}/agent-hook.cjs`, 'empty');
  expect(askHook(repo, 'claude', 'git status').denial).toContain('incomplete');
});

test('a Node.js that is too old is named, by the hooks and by the command', () => {
  const repo = governed().write({ '../bin/node': '#!/bin/sh\necho v20.9.0\n' }, 0o755);
  repo.write({ [`${STATE}/run`]: repo.read(`${STATE}/run`).replace(/^node=.*/m, 'node=/gone') });
  const env = { PATH: `${repo.path('../bin')}:${repo.env.PATH}` };
  expect(repo.commit({ a: '1\n' }, { env })).toMatchObject({
    status: 1,
    all: expect.stringMatching(/too old.*20\.19/),
  });

  const old = "delete process.getBuiltinModule; Object.defineProperty(process.versions, 'node', { value: '18.20.5' });";
  repo.write({ '../old.cjs': old });
  expect(repo.run(process.execPath, ['-r', '../old.cjs', ETHOS, 'check'])).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/^ethos: it needs Node\.js 20\.19 .*\n$/),
  });
});

test('in a shared repository, the group can use what a member with a strict umask installs and leaves', () => {
  const repo = repository();
  repo.sh(`git init -q --shared=group; chmod g+ws .git/objects; umask 077; node ${ETHOS} install-hooks`);
  const closed = () => repo.sh(`cd ${STATE}; find . -type d ! -perm -g=rwx -o -type f ! -perm -g=r`);
  expect(closed()).toBe('./install.json\n');
  repo.sh('umask 077; echo "profile: standard" > repo_config.yaml; git add -A; git commit -qm Configure');
  expect(closed()).not.toMatch(/bundles|notices|idle/);
});
