import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { expect, test } from 'vitest';
import { BAD, logOf, shell, sneak, withRemote } from '../gate/support.ts';
import { repository, type Sandbox } from '../support/sandbox.ts';
import { npmBin } from './tools.ts';

const CONFIG = {
  generate: { agents: [] },
  filesystem: { large_files: { other_max_kb: 500 } },
  checks: { sizes: { run: shell('wc -c "$@" > ~/sizes'), files: ['*.bin'] } },
};

/** A repository whose git-lfs notes each hook that calls it. */
function project(files = {}) {
  const repo = withRemote(repository({ 'repo_config.yaml': JSON.stringify(CONFIG), ...files }));
  const real = repo.sh('command -v git-lfs').trim();
  const spy = `#!/bin/sh\ncase $1 in pre-push | post-*) echo "$1" >> ~/log ;; esac\nexec '${real}' "$@"\n`;
  repo.write({ [`${repo.home}/bin/git-lfs`]: spy }, 0o755);
  repo.env.PATH = `${repo.home}/bin:${path.dirname(npmBin('managers', 'lefthook'))}:${repo.env.PATH}`;
  return repo;
}

const uploaded = (repo: Sandbox) => Number(repo.sh('find ../origin.git -path "*/lfs/objects/*" -size +2M | wc -l'));
const large = () => ({ 'a.bin': randomBytes(3 << 20) });

function expectAllFourOnce(repo: Sandbox) {
  const before = uploaded(repo);
  repo.sh('git switch -qC side && : > ~/log');
  expect(repo.commit(large())).toMatchObject({ status: 0 });
  repo.sh('git switch -q main && git merge -q side && git push -q');
  expect(logOf(repo)).toBe('post-commit\npost-checkout\npost-merge\npre-push\n');
  expect(uploaded(repo)).toBe(before + 1);
}

test.each(['before', 'after'])('LFS that is installed %s ethos works, also after the uninstall', (order) => {
  const repo = project();
  if (order === 'before') repo.sh('git lfs install');
  repo.ethos(['init']);
  // It sets its filter up, and then complains of the hook that it finds.
  if (order === 'after') expect(repo.git(['lfs', 'install']).all).toContain('Hook already exists');
  expect(repo.commit(large()).all).toContain('filesystem.large_files');
  repo.sh('git rm -qf a.bin && git lfs track "*.bin"');
  expect(repo.commit().status).toBe(0);

  expectAllFourOnce(repo);
  // A program gets the file as the disk has it, and not the pointer that git stores.
  expect(repo.read(`${repo.home}/sizes`)).toMatch(/^3145728 /);

  expect(repo.ethos(['uninstall']).stdout).not.toContain('LFS');
  expectAllFourOnce(repo);
});

test('a refused push uploads nothing, and a failed upload fails the push', () => {
  const repo = project();
  repo.sh('git lfs install && git lfs track "*.bin"');
  repo.ethos(['init']);
  repo.commit(large());
  sneak(repo, { bad: BAD });
  expect(repo.git(['push']).all).toContain('syntax.merge_conflict');
  expect(uploaded(repo)).toBe(0);
  repo.sh('git reset -q --hard HEAD~ && rm -r .git/lfs/objects/* a.bin');
  expect(repo.git(['push']).status).toBe(1);
  expect(repo.sh('git rev-list --count origin/main')).toBe('1\n');
});

test("LFS uploads after a user's hook that reads all the refs, and from a store elsewhere", () => {
  const repo = project().write({ '.git/hooks/pre-push': '#!/bin/sh\ncat > ~/refs\n' }, 0o755);
  repo.ethos(['init']);
  repo.sh('git config lfs.storage ~/store && git lfs install --skip-repo && git lfs track "*.bin"');
  repo.commit(large());
  repo.sh('git push -q');
  expect(uploaded(repo)).toBe(1);
  expect(repo.read(`${repo.home}/refs`)).toMatch(/^refs\/heads\/main /);
  expect(repo.ethos(['uninstall']).stdout).toContain('git lfs update --manual');
});

test('under lefthook, which calls LFS itself, each hook still runs once', () => {
  const repo = project({ 'lefthook.yml': 'pre-push:\n  commands:\n    a:\n      run: "true"\n' });
  repo.sh('lefthook install && git lfs install --skip-repo');
  repo.ethos(['init']);
  repo.sh('git lfs track "*.bin"');
  repo.commit();
  expectAllFourOnce(repo);
});
