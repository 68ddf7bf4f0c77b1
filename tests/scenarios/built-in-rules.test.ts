import { describe, expect, test } from 'vitest';
import { judgeIn, write } from '../rules/support.ts';
import { governed, repository, type Sandbox } from '../support/sandbox.ts';
import { githubToken } from '../support/tokens.ts';

const lines = (count: number) => 'pass\n'.repeat(count);
const configured = (config: string, files = {}) => governed({ 'repo_config.yaml': config, ...files });
const commitAs = (repo: Sandbox, message: string) => repo.git(['commit', '-q', '--allow-empty', '-m', message]);

function expectPass({ status, all }: { status: number | null; all: string }) {
  expect({ status, all }).toEqual({ status: 0, all: '' });
}

function expectStop({ status, all }: { status: number | null; all: string }, ...texts: string[]) {
  for (const text of texts) expect(all).toContain(text);
  expect(status).toBe(1);
}

describe('the standard profile', () => {
  test('stops a secret without showing it, and lets house rules be', () => {
    const repo = governed();
    expectPass(repo.commit({ 'a.sh': 'echo \r\nexit', 'long.py': lines(1200) }));
    const token = githubToken();
    const result = repo.commit({ 'app.py': `TOKEN = "${token}"\n` });
    expectStop(result, 'security.secrets', 'app.py:1', 'a GitHub token');
    expect(result.all).not.toContain(token.slice(4));
    expect(repo.run('grep', ['-rl', token.slice(4), '.git', '.coding-ethos']).stdout).toBe('');
  });

  test('accepts an edit beside an old secret, but not another secret in its place', () => {
    const old = `A = "${githubToken()}"\n`;
    const repo = governed({ 'app.py': old });
    expectPass(repo.commit({ 'app.py': `B = 1\n${old}` }));
    expectStop(repo.commit({ 'app.py': `B = 1\nA = "${githubToken()}"\n` }), 'app.py:2');
  });

  test('stops a push whose history holds a secret or a large file', () => {
    const repo = governed().write({ 'app.py': githubToken(), 'dump.json': `"${'a'.repeat(600_000)}"` });
    repo.sh('git init -q --bare ../remote.git && git remote add origin ../remote.git && git push -q origin main');
    repo.sh('git add -A && git commit -qnm Add && git rm -q app.py dump.json && git commit -qnm Remove');
    expectStop(repo.git(['push', '-q', 'origin', 'main']), 'security.secrets', 'filesystem.large_files');
  });

  test.each([
    ['readme.md', 'README.md'],
    ['Docs/new.md', 'Docs and docs'],
    ['docs/Guide.md/a', 'docs/guide.md'],
    ['cafe\u0301.txt', 'caf\u00e9.txt'],
  ])('stops %s beside %s', (file, text) => {
    const repo = governed({ 'README.md': '', 'docs/guide.md': '', 'caf\u00e9.txt': '' });
    expectStop(repo.commit({ [file]: 'a\n' }), 'filesystem.case_collision', text);
  });

  test('accepts a change of case, and work in folders that collided before', () => {
    const repo = governed({ 'Lib/a': 'a\n', 'lib/b': 'b\n', 'old/c': 'c\n', 'note.md': 'd\n' });
    repo.sh('git mv old Old && git mv note.md Note.md');
    expectPass(repo.commit({ 'Lib/new': 'e\n', 'Lib/a': 'f\n' }));
    expectStop(repo.commit({ 'x/a': '', 'x/A': '' }), 'filesystem.case_collision');
  });
});

describe('the strict profile', () => {
  test('accepts what ethos itself writes', () => {
    const repo = repository();
    expect(repo.ethos(['init', '--profile', 'strict']).status).toBe(0);
    expectPass(repo.commit());
  });

  test('lets a long file shrink, and not grow', () => {
    const repo = configured('profile: strict\n', { 'a.sh': `# shellcheck shell=sh\n${lines(600)}` });
    expectPass(repo.commit({ 'a.sh': `# shellcheck shell=sh\n${lines(550)}` }));
    expectStop(repo.commit({ 'a.sh': `# shellcheck shell=sh\n${lines(551)}` }), 'grew from 551 to 552');
  });

  test('reports white space, which --fix repairs', () => {
    const repo = configured('profile: strict\n');
    expectStop(repo.commit({ 'a.txt': 'a \r\nb' }), 'format.line_endings', 'format.trailing_', 'format.final_newline');
    repo.ethos(['check', '--staged', '--fix']);
    expect(repo.sh('git show :a.txt')).toBe('a\nb\n');
    expectPass(repo.commit());
  });

  test('asks for common.sh only where there is one', () => {
    const repo = configured('profile: strict\n');
    expectPass(repo.write({ 'scripts/a.sh': '#!/bin/sh\nset -eu\n' }, 0o755).commit());
    repo.write({ 'scripts/b.sh': '#!/bin/sh\nset -e\n' }, 0o755);
    expectStop(repo.commit({ 'scripts/common.sh': 'A=1\n' }), 'does not source common.sh');
  });

  test('leaves admin files to people', () => {
    const repo = configured('profile: strict\n');
    const files = { 'lib/.importlinter': '[importlinter]\n' };
    expectStop(repo.commit(files, { env: { CLAUDECODE: '1' } }), 'git.staged_admin_files');
    expectPass(repo.commit(files));
  });

  test("does not refuse an agent's script for its mode or its white space", async () => {
    const repo = governed();
    repo.sh('git switch -qc work');
    const { rules } = await judgeIn(repo, 'profile: strict\n');
    expect(await rules(write('run.sh', '#!/bin/sh\nset -eu \necho'))).toEqual([]);
    expect(await rules(write('a.txt', githubToken()))).toEqual(['security.secrets']);
  });
});

describe("coding-ethos's keys", () => {
  test('go.* turns on its rule, without a warning', () => {
    const repo = configured(`go:
  line_limits: { python_hard: 3, python_warn: 2 }
  shell: { require_common_for_prefixes: [ops/] }
  text: { forbidden_strings: [HACK] }
  commitlint: { max_header_length: 20 }
  commit_attribution: { blocked_names: [robo] }
`);
    expect(repo.ethos(['config']).stderr).toBe('');
    expectPass(commitAs(repo, 'fix(a): b'));
    expectStop(commitAs(repo, 'fix(a): a subject that is long'), 'the limit is 20');
    expectStop(commitAs(repo, 'fix(a): b\n\nCo-authored-by: Robo <r@example.invalid>'), 'commit.attribution');
    const result = repo.commit({ 'a.py': lines(4), 'ops/a.sh': '#!/bin/sh\nset -e # HACK\n' });
    expectStop(result, 'the limit is 3', 'common.sh', '"HACK" is forbidden');
  });

  test('python.plan_completion', () => {
    const plan = { 'docs/plans/a/metadata.yaml': 'status: draft\n', 'docs/plans/a/steps/one.md': '- [x] a\n- [ ] b\n' };
    const repo = configured('python:\n  plan_completion: { enabled: true }\n');
    expectPass(repo.commit(plan));
    expectStop(repo.commit({ 'docs/plans/a/metadata.yaml': 'status: "Complete"\n' }), 'steps/one.md:2');
    expectPass(repo.commit({ 'docs/plans/a/steps/one.md': '- [x] b\n  - [ ] later\n```\n- [ ] shown\n```\n' }));
    expectStop(repo.commit({ 'docs/plans/a/two.md': '- [ ] c\n' }), 'two.md:1');
  });

  test('python.manifest_validation', () => {
    const repo = configured(`python:
  manifest_validation:
    enabled: true
    required_list_sections:
      tools: { required: true, required_string_fields: [name], optional_string_fields: [pin] }
`);
    expectStop(repo.commit({ 'manifest.yaml': 'version: 1\n' }), 'version must be text', 'the list tools is missing');
    const faulty = 'version: a\ntools: [{ pin: [] }, b]\n';
    expectStop(repo.commit({ 'manifest.yaml': faulty }), 'tools[0].name is', 'tools[0].pin must', 'tools[1] must');
    expectPass(repo.commit({ 'manifest.yaml': 'version: a\ntools: [{ name: b }]\n' }));
    repo.sh('git rm -q manifest.yaml');
    expectStop(repo.commit(), 'the manifest is missing');
  });

  test('filesystem.required_ignores', () => {
    const config = 'filesystem:\n  required_ignores: { paths: [.env, out/, .coding-ethos/] }\n';
    const repo = configured(config, { '.gitignore': '.env\n/out/\n' });
    expect(repo.ethos(['check', '--all']).status).toBe(0);
    expectStop(repo.commit({ '.gitignore': '.env\n' }), 'git does not ignore out/');
    expectStop(repo.ethos(['check', '--all']), 'git does not ignore out/');
  });
});

describe('ethos init', () => {
  function initAfter(subjects: string[]) {
    const repo = repository();
    for (const subject of subjects) commitAs(repo, subject);
    const { status, all } = repo.ethos(['init']);
    expect(status, all).toBe(0);
    return { repo, output: all };
  }
  const conventional = ['feat: a', 'fix(ui/menu): b', 'ci: c', 'deps: d', `docs: ${'e'.repeat(160)}`, 'Revert "ci: c"'];

  test('turns on the commit convention with settings that the history passes', () => {
    const { repo, output } = initAfter(conventional);
    expect(output).toContain('Conventional Commits');
    for (const subject of [...conventional, 'build: f']) expectPass(commitAs(repo, subject));
    expectStop(commitAs(repo, 'Change things'), 'commit.convention');
  });

  test.each([
    ['a short history', conventional.slice(0, 2)],
    ['a mixed history', [...conventional, 'Tidy up']],
    ['subjects that name an area', ['net: a', 'parser: b', 'docs: c', 'ui: d', 'db: e']],
  ])('leaves it off after %s', (_, subjects) => {
    expectPass(commitAs(initAfter(subjects).repo, 'Change things'));
  });
});
