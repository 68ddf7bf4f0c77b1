// Whatever ends the checking is said once, with its remedy.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { GATE_HOOKS } from '../../src/install/git/git-hooks.ts';
import { BAD } from '../gate/support.ts';
import { Conversation } from '../support/conversation.ts';
import { doctor } from '../support/doctor.ts';
import { governed, repository, type Sandbox } from '../support/sandbox.ts';

const STATE = '.git/coding-ethos-hooks';
const CLAUDE = '.claude/settings.local.json';
const REINSTALL = 'Run "ethos install-hooks"';

let edits = 0;
const commit = (repo: Sandbox) => repo.commit({ 'notes.txt': `${++edits}\n` });
const check = (repo: Sandbox) => repo.ethos(['check']).stderr;
const noticesIn = (text: string) => text.split('\n').filter((line) => line.startsWith('ethos: '));

/** Says `cause` in one line at each occasion, and not at the next one of its kind. */
function expectToldOnce(repo: Sandbox, cause: RegExp, { atCommit = true } = {}) {
  const notice = [expect.stringMatching(cause)];
  const { stdout, stderr } = repo.ethos(['check', '--format', 'json']);
  expect([JSON.parse(stdout).status, stderr.trimEnd().split('\n')]).toEqual(['pass', notice]);
  expect(check(repo)).toBe('');
  const first = commit(repo);
  expect([first.status, noticesIn(first.all)]).toEqual([0, atCommit ? notice : []]);
  expect(noticesIn(commit(repo).all)).toEqual([]);
}

function expectToldToAgent(repo: Sandbox, cause: RegExp) {
  const talk = new Conversation(repo);
  expect([talk.prompt(), talk.prompt()]).toEqual([expect.stringMatching(cause), undefined]);
}

function expectRepaired(repo: Sandbox) {
  expect(repo.ethos(['install-hooks'])).toMatchObject({ status: 0, stderr: '' });
  expect([check(repo), commit(repo).all]).toEqual(['', '']);
  expect(repo.commit({ bad: BAD })).toMatchObject({ status: 1, all: expect.stringContaining('syntax.merge_conflict') });
}

describe('git hooks', () => {
  test.each([
    ['pre-commit is replaced', 'printf "#!/bin/sh\\ntrue\\n" > .git/hooks/pre-commit', /commits .* replaced/, true],
    ['pre-commit is not executable', 'chmod -x .git/hooks/pre-commit', /commits .* not executable/, true],
    ['pre-commit is empty', ': > .git/hooks/pre-commit', /commits are not checked/, true],
    ['pre-push is replaced', 'printf "#!/bin/sh\\ntrue\\n" > .git/hooks/pre-push', /checked at pre-push/, true],
    ['only the post hooks are left', `cd .git/hooks; rm ${GATE_HOOKS.join(' ')}`, /pre-commit is missing/, true],
    ['all are deleted', 'rm -r .git/hooks', /pre-commit is missing/, false],
  ])('%s', (_name, damage, cause, atCommit) => {
    const repo = governed();
    repo.sh(damage);
    expectToldOnce(repo, cause, { atCommit });
    expectToldToAgent(repo, new RegExp(REINSTALL));
    expectRepaired(repo);
  });

  test("a hooks path in the user's own git config is noticed", () => {
    const repo = governed();
    repo.sh('git config --global core.hooksPath ~/none');
    expectToldOnce(repo, /core\.hooksPath .* global .*--unset/, { atCommit: false });
  });

  test('a loss is news again after it was repaired, and after a day', () => {
    const repo = governed();
    repo.sh('chmod -x .git/hooks/pre-push');
    expect(check(repo)).toContain('pre-push');
    repo.sh('chmod +x .git/hooks/pre-push');
    commit(repo);
    repo.sh('chmod -x .git/hooks/pre-push');
    expect(check(repo)).toContain('pre-push');
    const memory = `${STATE}/notices/main.json`;
    repo.write({ [memory]: repo.read(memory).replace(/":\d{13}\}/, `":${Date.now() - 25 * 3600_000}}`) });
    expect([check(repo), check(repo)]).toEqual([expect.stringContaining('pre-push'), '']);
  });

  test('a manager that deletes foreign hooks is named by the install and the doctor, until it is followed by ours', () => {
    const repo = repository({ 'package.json': '{ "simple-git-hooks": { "pre-commit": "true" } }\n' });
    expect(repo.ethos(['install-hooks']).stderr).toMatch(/simple-git-hooks may replace[^]*"prepare"/);
    const args = ['doctor', '--agents', 'none'];
    expect(doctor(repo, args).problems).toMatchObject([{ status: 'warn', check: 'git.hooks' }]);
    repo.write({ 'package.json': '{ "simple-git-hooks": {}, "scripts": { "prepare": "ethos install-hooks" } }\n' });
    expect(doctor(repo, args).problems).toEqual([]);
  });

  test.each([
    ['.jj', /Jujutsu/],
    ['.git/sl', /Sapling/],
  ])('a client that keeps %s is named', (folder, name) => {
    const repo = governed();
    repo.sh(`mkdir ${folder}`);
    expectToldOnce(repo, name);
    expect(doctor(repo, ['doctor', '--agents', 'none'])).toMatchObject({
      status: 0,
      problems: [{ check: 'git.client', message: expect.stringMatching(name) }],
    });
  });
});

describe('under husky', () => {
  /** What husky 9 generates, reduced to its effect. */
  function withHusky() {
    const repo = repository({ '.husky/pre-commit': 'true\n' });
    const entry = '#!/bin/sh\ns=${0%/*}/../${0##*/}\n[ ! -f "$s" ] || exec sh -e "$s" "$@"\n';
    for (const hook of [...GATE_HOOKS, 'post-checkout']) repo.write({ [`.husky/_/${hook}`]: entry }, 0o755);
    repo.write({ '.husky/_/h': '', '.husky/_/.gitignore': '*' }).sh('git config core.hooksPath .husky/_');
    repo.ethos(['init']);
    expect(repo.commit()).toMatchObject({ status: 0, all: '' });
    return repo;
  }

  test('a new worktree is gated before husky is set up there, and uninstall clears it', () => {
    const repo = withHusky();
    repo.sh('git worktree add -q ../tree');
    const cwd = '../tree';
    expect(repo.sh('git status -s', { cwd })).toBe('');
    expect(repo.ethos(['check'], { cwd }).stderr).toBe('');
    repo.write({ '../tree/bad': BAD }).sh('git add -A', { cwd });
    expect(repo.git(['commit', '-m', 'Add it'], { cwd }).all).toContain('syntax.merge_conflict');
    repo.ethos(['uninstall']);
    expect([repo.has('../tree/.husky/_'), repo.has('.husky/_/h')]).toEqual([false, true]);
  });

  test.each([
    ['a script loses the line', 'echo true > .husky/pre-commit', true],
    ['git clean removes the generated hooks', 'git clean -qfdx .husky', false],
  ])('%s', (_name, damage, atCommit) => {
    const repo = withHusky();
    repo.sh(damage);
    expectToldOnce(repo, /commits are not checked.*ethos install-hooks/, { atCommit });
    expectRepaired(repo);
  });
});

describe("an agent's settings", () => {
  test.each([
    ['git clean removes them', 'git clean -qfdx', /off for Claude Code, because/],
    ['they are emptied', ': > .gemini/settings.json', /off for Gemini CLI, because/],
    ['all are deleted', 'rm -r .claude .codex .gemini', /off for (?:[\w ]+, ){3}because/],
  ])('%s', (_name, damage, cause) => {
    const repo = governed();
    repo.sh(damage);
    expectToldOnce(repo, cause);
    expectRepaired(repo);
  });

  test.each([
    ['cannot be parsed', `echo , >> ${CLAUDE}`, /Claude Code cannot read .*valid JSON/],
    ['disable all hooks', `mkdir ~/.claude; echo '{"disableAllHooks":true}' > ~/.claude/settings.json`, /Remove dis/],
    ['turn the feature off', 'sed -i s/true/false/ .codex/config.toml', /Codex.*Remove features\.hooks/],
  ])('they %s', (_name, damage, cause) => {
    const repo = governed();
    repo.sh(damage);
    expectToldOnce(repo, cause);
  });

  test('the install warns of a file that the agent will drop', () => {
    const repo = repository().write({ [CLAUDE]: '{ "permissions": { "allow": ["Bash(ls)",] } }\n' });
    expect(repo.ethos(['install-hooks', '--agents', 'claude']).stderr).toMatch(/^warning: .*cannot read[^]*commas/);
  });
});

describe('the policy', () => {
  test.each([
    ['repo_config.yaml', 'tools: { shelcheck: block }', /repo_config\.yaml:1: .*shelcheck.*"tools\.shellcheck"/],
    ['repo_config.yaml', 'git: { brand_new_rule: { enabled: true } }', /git\.brand_new_rule/],
    ['repo_config.yaml', 'checks: { a: { run: "true", whenever: 1 } }', /checks\.a\.whenever/],
    [
      'repo_ethos.yml',
      'repo: { something_else: 1 }\nx-anchors: 1\nother: 1',
      /^(?!.*key x-anchors).*something_else.*key other/,
    ],
  ])('%s with %s', (file, text, cause) => {
    const repo = governed().write({ [file]: `${text}\n` });
    repo.ethos(['generate']);
    expectToldOnce(repo, cause);
    expectToldToAgent(repo, cause);
    expect(doctor(repo, ['doctor', '--agents', 'none']).problems[0]).toMatchObject({ status: 'warn', check: 'policy' });
  });
});

describe('nothing is said', () => {
  test('in a clone that never had hooks', () => {
    const repo = governed();
    repo.sh('git clone -q . ../clone; mkdir ../clone/.jj');
    expect(repo.ethos(['check'], { cwd: '../clone' }).stderr).toBe('');
  });

  test.each([
    ['an uninstall', 'true', ['uninstall']],
    ['leaving agents out', 'rm -r .claude .codex', ['install-hooks', '--agents', 'gemini']],
    ['leaving the git hooks out', 'rm -r .git/hooks', ['agent-hooks', 'sync']],
  ])('after %s', (_name, before, args) => {
    const repo = governed();
    repo.sh(before);
    expect(repo.ethos(args).status).toBe(0);
    expect([check(repo), commit(repo).all]).toEqual(['', '']);
  });

  test('when the repository has moved', () => {
    const repo = governed();
    fs.renameSync(repo.root, `${repo.root}-moved`);
    expect(repo.ethos(['check'], { cwd: `${repo.root}-moved` }).stderr).toBe('');
  });
});

test('an install without a record, as the first release left it, is watched too', () => {
  const repo = governed();
  repo.sh(`rm -r ${STATE}/expected.json ${STATE}/notices ${CLAUDE} .git/hooks/pre-push`);
  expect(noticesIn(check(repo))).toEqual([expect.stringMatching(/pre-push.*Claude Code/)]);
});
