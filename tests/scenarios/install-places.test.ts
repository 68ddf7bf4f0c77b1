// Where git keeps its hooks, and who else has put something there.
import { expect, test } from 'vitest';
import { JOIN_LINE } from '../../src/install/git/join.ts';
import { BAD, logOf, withRemote } from '../gate/support.ts';
import { Conversation } from '../support/conversation.ts';
import { doctor } from '../support/doctor.ts';
import { governed, repository, Sandbox } from '../support/sandbox.ts';

const STOPPED = { status: 1, all: expect.stringContaining('syntax.merge_conflict') };
const DOCTOR = ['doctor', '--agents', 'none'];

function commitBad(repo: Sandbox, cwd = '.') {
  repo.write({ [`${cwd}/bad`]: BAD }).sh('git add bad', { cwd });
  return repo.git(['commit', '-m', 'Add'], { cwd });
}

test('an install from a linked worktree serves them all, and sets no hooks path', () => {
  const repo = repository();
  repo.sh('git worktree add -q ../linked');
  repo.ethos(['install-hooks'], { cwd: '../linked' });
  expect(commitBad(repo, '../linked')).toMatchObject(STOPPED);
  expect(commitBad(repo)).toMatchObject(STOPPED);
  expect(repo.git(['config', 'core.hooksPath']).status).toBe(1);
});

test("a submodule gets hooks of its own, and its parent's stay as they are", () => {
  const repo = repository();
  repo.git(['-c', 'protocol.file.allow=always', 'submodule', 'add', repository().root, 'lib']);
  repo.ethos(['install-hooks'], { cwd: 'lib' });
  expect(commitBad(repo, 'lib')).toMatchObject(STOPPED);
  expect(commitBad(repo).status).toBe(0);
});

test('a repository without a hooks folder gets one, and a shim with CRLF is repaired', () => {
  const repo = new Sandbox();
  repo.sh('git init -q --template=');
  repo.ethos(['install-hooks']);
  expect(commitBad(repo)).toMatchObject(STOPPED);
  repo.sh(String.raw`sed -i 's/$/\r/' .git/hooks/pre-commit`);
  expect(doctor(repo, DOCTOR).status).toBe(1);
  repo.ethos(['install-hooks']);
  expect(commitBad(repo)).toMatchObject(STOPPED);
});

test('an earlier hook can refuse, and one that git was skipping stays skipped', () => {
  const repo = repository().write({ '.git/hooks/pre-commit': '#!/bin/sh\nexit 1\n' });
  repo.write({ '.git/hooks/commit-msg': '#!/bin/sh\ngrep -q Ticket "$1"\n' }, 0o755).ethos(['install-hooks']);
  expect(repo.commit({ a: 'a\n' }).status).toBe(1);
  expect(repo.git(['commit', '-m', 'Ticket 1']).status).toBe(0);
});

test('with no Node anywhere, a commit fails with the remedy', () => {
  const repo = governed();
  repo.sh(`sed -i 's|^node=.*|node=/gone|' .git/coding-ethos-hooks/run; echo a > a; git add a`);
  repo.sh('mkdir ~/bin && ln -s "$(command -v git)" "$(command -v sh)" ~/bin');
  const result = repo.git(['commit', '-m', 'Add'], { env: { PATH: `${repo.home}/bin` } });
  expect(result).toMatchObject({ status: 1, all: expect.stringContaining('found no Node.js') });
});

test("a team's hooks folder is left alone, and the printed line works in a bash script there", () => {
  const repo = withRemote(repository());
  repo.sh('mkdir .h && git config core.hooksPath .h');
  const { stdout } = repo.ethos(['install-hooks']);
  expect(stdout.split(JOIN_LINE)).toHaveLength(2);
  expect(repo.sh('ls .h')).toBe('');

  const script = `#!/bin/bash -eu\n${JOIN_LINE}\nmapfile -t refs\necho "\${0##*/} $# \${#refs[@]}" >> ~/log\n`;
  repo.write({ '.h/pre-commit': script, '.h/pre-push': script }, 0o755).commit();
  repo.sh('git push -q origin main main:other');
  expect(logOf(repo)).toBe('pre-commit 0 0\npre-push 2 2\n');
  expect(commitBad(repo)).toMatchObject(STOPPED);

  repo.write({ '.h/pre-commit': `#!/bin/sh\ntouch ~/ran\n${JOIN_LINE}\n` });
  expect(doctor(repo, DOCTOR).problems[0]).toMatchObject({ status: 'warn', remedy: 'Move that line to the top.' });
  expect(repo.has(`${repo.home}/ran`)).toBe(false);
});

test.each([
  ['an empty script', ''],
  ['a comment without a final newline', '# none yet'],
  ['CRLF', '#!/bin/sh\r\nnpm test\r\n'],
  ['a byte-order mark and no final newline', '\uFEFFnpm test'],
])("husky's script with %s comes back byte for byte", (_name, text) => {
  const repo = repository({ '.husky/pre-commit': text, 'package.json': '{"devDependencies": {"husky": "9"}}' });
  const before = repo.snapshot('.husky');
  for (const command of ['install-hooks', 'install-hooks']) repo.ethos([command]);
  expect(repo.read('.husky/pre-commit').split(JOIN_LINE)).toHaveLength(2);
  repo.ethos(['uninstall']);
  expect(repo.snapshot('.husky')).toEqual(before);
});

test('init, install-hooks and doctor try each rule on its examples', () => {
  const rule = { id: 'no-log', content: 'log', message: 'No.', examples: { bad: ['print'] } };
  const principle = { id: 'logs', order: 900, title: 'Logs', directive: 'Log.', body: 'Why.', rules: [rule] };
  const repo = repository({ 'repo_ethos.yml': JSON.stringify({ principles: { additional: [principle] } }) });
  for (const [command, status] of Object.entries({ init: 2, 'install-hooks': 2, doctor: 1 }))
    expect(repo.ethos([command])).toMatchObject({ status, all: expect.stringContaining('its bad example') });
  expect(repo.has('.git/hooks/pre-commit')).toBe(false);
});

test('init writes nothing in a repository that git refuses', () => {
  const repo = repository();
  const before = repo.snapshot();
  expect(repo.ethos(['init'], { env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' } })).toMatchObject({
    status: 3,
    stderr: expect.stringContaining(`git config --global --add safe.directory ${repo.root}`),
  });
  expect([repo.snapshot(), repo.has('.git/coding-ethos-hooks')]).toEqual([before, false]);
});

test('when husky takes the hooks later, a check says so, and an agent hears it once', () => {
  const repo = governed().write({ '.husky/pre-commit': 'true\n' });
  const notice = /commits are not checked, because core.hooksPath .*"ethos install-hooks"/;
  const talk = new Conversation(repo);
  expect(talk.prompt()).toBeUndefined();
  repo.sh('git config core.hooksPath .husky/_');
  expect(repo.ethos(['check'])).toMatchObject({ status: 0, stderr: expect.stringMatching(notice) });
  expect([talk.prompt(), talk.prompt()]).toEqual([expect.stringMatching(notice), undefined]);
  repo.ethos(['install-hooks']);
  expect([repo.ethos(['check']).stderr, new Conversation(repo).prompt()]).toEqual(['', undefined]);
});

test('a damaged record of the install and an exclude file with CRLF are installed over, and uninstalled from', () => {
  const repo = governed().write({ '.git/coding-ethos-hooks/install.json': '{"version":1,"worktrees":"x"}' });
  const exclude = repo.read('.git/info/exclude').replaceAll('\n', '\r\n');
  expect(repo.write({ '.git/info/exclude': exclude }).ethos(['install-hooks']).status).toBe(0);
  expect(repo.read('.git/info/exclude')).toBe(exclude);
  repo.ethos(['uninstall']);
  expect(repo.read('.git/info/exclude')).toBe(exclude.slice(0, exclude.indexOf('# Added by ethos')));
});
