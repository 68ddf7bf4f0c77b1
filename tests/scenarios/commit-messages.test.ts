import { expect, test } from 'vitest';
import { gated } from '../gate/support.ts';
import type { Sandbox } from '../support/sandbox.ts';

const CONFIG = { commit: { convention: 'block', attribution: 'block' } };
const GOOD = 'fix(a): change a line';
const CREDIT = 'Generated with Claude';

/** Commits a change that holds the credit, with an editor that types `text` above what git offers. */
function commit(repo: Sandbox, args: string, text = '', cwd = '.') {
  const env = { TEXT: text, GIT_EDITOR: `f() { { printf '%s\\n' "$TEXT"; cat "$1"; } > ~/m; cp ~/m "$1"; }; f` };
  repo.sh(`echo "${CREDIT}" >> a && git add a`, { cwd });
  return repo.run('bash', ['-c', `git ${args}`], { cwd, env });
}

const stored = (repo: Sandbox) => repo.sh('git log -1 --format=%B').trim();

test('comments and the diff of -v are no part of the message, whatever the comment character', () => {
  const repo = gated(CONFIG);
  // A branch's name shows in the comments.
  repo.git(['switch', '-c', 'x\u{1F916}']);
  for (const mark of ['#', ';', 'auto']) {
    for (const flag of ['', '-v']) {
      expect(commit(repo, `-c 'core.commentChar=${mark}' commit -q ${flag}`, GOOD)).toMatchObject({
        status: 0,
        all: '',
      });
      expect(stored(repo)).toBe(GOOD);
    }
  }
  expect(commit(repo, '-c commit.cleanup=scissors commit -q', GOOD).status).toBe(0);
});

test('a line that starts with # is judged exactly when git keeps it', () => {
  const repo = gated(CONFIG);
  const body = `${GOOD}\n\n# ${CREDIT}`;
  expect(commit(repo, 'commit -m "#123 fix"').all).toContain('commit.convention');
  expect(commit(repo, 'commit', `#123 fix\n${GOOD}`).status).toBe(0);
  for (const args of [
    'commit -m "$TEXT"',
    "-c 'core.commentChar=;' commit",
    '-c commit.cleanup=whitespace commit',
    '-c core.commentChar=auto commit -e -m "$TEXT"',
  ])
    expect(commit(repo, args, body).all, args).toContain('commit.attribution');
  expect(commit(repo, '-c commit.cleanup=strip commit -m "$TEXT"', body).status).toBe(0);
  expect(stored(repo)).toBe(GOOD);

  const cut = `${GOOD}\n\n# ------------------------ >8 ------------------------\n${CREDIT}`;
  expect(commit(repo, 'commit -m "$TEXT"', cut).all).toContain('commit.attribution');
  expect(repo.git(['commit', '-qev', '-m', body], { env: { GIT_EDITOR: ':' } }).status).toBe(0);
  expect(stored(repo)).toBe(GOOD);
});

test("git's own subjects pass, and an empty message is git's to refuse", () => {
  const repo = gated(CONFIG);
  for (const args of ['--fixup HEAD', '--squash HEAD', '--fixup amend:HEAD'])
    expect(commit(repo, `commit -q ${args}`), args).toMatchObject({ status: 0, all: '' });
  repo.sh('git switch -qc side main~3 && echo b >> b && git commit -qam "fix(b): add" && git merge -q --no-edit main');
  expect(commit(repo, 'commit').all).toBe('Aborting commit due to empty commit message.\n');
});

test('a rejected message is saved, and the printed command brings it back, in a linked worktree too', () => {
  const repo = gated(CONFIG);
  const cwd = "../it's linked";
  repo.git(['worktree', 'add', '-b', 'side', cwd]);
  const { status, all } = commit(repo, 'commit', 'A long story\n\nTold at length.', cwd);
  expect(status).toBe(1);
  const retry = /git commit --edit --file .*/.exec(all)?.[0] ?? 'false';
  repo.sh(retry, { cwd, env: { GIT_EDITOR: 'sed -i "1s/^/fix(a): /"' } });
  expect(repo.sh('git log -1 --format=%B', { cwd }).trim()).toBe('fix(a): A long story\n\nTold at length.');
});
