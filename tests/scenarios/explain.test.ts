import { expect, test } from 'vitest';
import { governed } from '../support/sandbox.ts';

test('explain --command gives the verdict, its reason and what the command would run', () => {
  const repo = governed();
  const denied = repo.ethos(['explain', '--command', 'g=git; sh -c "$g commit -n"']);
  expect(denied.status).toBe(1);
  expect(denied.stdout).toMatch(/^deny\n.*git\.hook_bypass[^]*\n {2}run git commit -n\n/);
  expect(repo.has('.git/coding-ethos-hooks/exceptions')).toBe(false);
  const allowed = repo.ethos(['explain', '--command', 'git status', '--format', 'json']);
  expect([allowed.status, JSON.parse(allowed.stdout)]).toEqual([0, { version: 1, verdict: 'allow', findings: [] }]);
});

test('explain names the file that set a rule, and suggests a name that is near', () => {
  const repo = governed().write({ 'repo_config.yaml': '\ngit:\n  hook_bypass: warn\n' });
  expect(repo.ethos(['explain', 'git.hook_bypass']).stdout).toContain('warn, set by repo_config.yaml:3');
  expect(repo.ethos(['explain', 'git']).stdout).toMatch(/^git\.stash_blocked +off /m);
  expect(repo.ethos(['explain', 'git.hook_bypas'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "git.hook_bypass"'),
  });
  expect(repo.ethos(['explain', 'hook_bypass']).stderr).toContain('Did you mean "git.hook_bypass"');
  expect(repo.ethos(['explain', 'tools.ruff']).stderr).toContain('tools.ruff is off here');
});

test('explain shows which principles nothing enforces', () => {
  const repo = governed().write({
    'repo_ethos.yml': 'principles:\n  additional:\n    - { id: be-kind, order: 990, title: Be kind, body: Always. }\n',
  });
  const { stdout } = repo.ethos(['explain']);
  expect(stdout).toMatch(/^be-kind +0 +nowhere/m);
  expect(stdout).toMatch(/^every-commit-works +\d+ +agent, commit, push, ci/m);
  expect(repo.ethos(['explain', 'be-kind']).stdout).toContain('Nothing enforces it');
});

test('explain knows where own rules, declared checks and tool codes are enforced', () => {
  const repo = governed().write({
    'repo_config.yaml': 'checks:\n  tests: { run: [make, test], stages: [push] }\n',
    'repo_ethos.yml': `principles:
  additional:
    - { id: tested, order: 990, title: T, body: B, enforced_by: [checks.tests] }
    - { id: linted, order: 991, title: T, body: B, enforced_by: ['hadolint:DL3007'] }
    - { id: shipped, order: 992, title: T, body: B, rules: [{ id: a, command: npm publish, message: M, mode: warn }] }
    - { id: logged, order: 993, title: T, body: B, rules: [{ id: b, content: print, message: M }] }
`,
  });
  const explain = (...args: string[]) => repo.ethos(['explain', ...args]).stdout;
  expect(explain()).toMatch(
    /^tested +1 +push, ci\nlinted +0 +nowhere.*\nshipped +1 +agent \(warns only\)\nlogged +1 +agent, commit, push, ci$/m,
  );
  expect(explain('checks.tests')).toMatch(/`make test`[^]*block, set by repo_config.yaml:2/);
  expect(explain('b')).toContain('block, set by repo_ethos.yml:6');
  expect(explain('hadolint:DL3007')).toMatch(/^linted .* its tool is not enabled/m);
});
