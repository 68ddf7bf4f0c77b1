import { decode } from '@toon-format/toon';
import { describe, expect, test } from 'vitest';
import { requireRepository } from '../../src/bundle/target.ts';
import { checkAgent, withDoctor } from '../../src/install/doctor/agents.ts';
import { siteOf } from '../../src/install/doctor/check.ts';
import { doctor, editJson, healthy } from '../support/doctor.ts';
import { testInvocation } from '../support/invocation.ts';
import { governed, repository } from '../support/sandbox.ts';

const GIT_AND_SHELLS = 'mkdir ~/few && ln -s "$(command -v git)" "$(command -v sh)" "$(command -v bash)" ~/few';

describe('ethos doctor', () => {
  test('passes a sound install from a subdirectory of a path with spaces, and changes nothing', () => {
    const repo = healthy({ 'a b/c.txt': '' }, "it's my repo");
    const state = () => [
      repo.snapshot(),
      repo.snapshot(repo.home),
      Object.entries(repo.snapshot('.git')).filter(([file]) => !/\/dist\/cache|\/bundles/.test(file)),
    ];
    const before = state();
    const { status, checks, problems } = doctor(repo, ['doctor'], { cwd: 'a b' });
    expect({ status, problems }).toEqual({ status: 0, problems: [] });
    expect(checks.filter(({ message }) => message.startsWith('denied'))).toHaveLength(3);
    expect(state()).toEqual(before);
  });

  test('fails where ethos is not installed, and installs nothing', () => {
    const repo = repository();
    expect(repo.ethos(['doctor'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/fail +runtime .*\n(?:fail +git\.hooks .*\n)+ +Run/),
    });
    expect(repo.has('.git/coding-ethos-hooks')).toBe(false);
  });

  test('only warns about agents that are absent', () => {
    const repo = governed();
    repo.sh(GIT_AND_SHELLS);
    const { status, problems } = doctor(repo, ['doctor'], { env: { PATH: `${repo.home}/few` } });
    expect(problems.map(({ check }) => check)).toEqual(['claude.cli', 'codex.cli', 'gemini.cli']);
    expect(status).toBe(0);
  });

  test('fails when there is no Node at all', () => {
    const repo = governed();
    repo.sh(`${GIT_AND_SHELLS}; sed -i 's|^node=.*|node=/gone|' .git/coding-ethos-hooks/run`);
    const { problems } = doctor(repo, ['doctor'], { env: { PATH: `${repo.home}/few` } });
    expect(problems[0]).toMatchObject({ status: 'fail', message: expect.stringContaining('found no Node.js') });
  });

  test('gives an agent the same facts in TOON', () => {
    const repo = governed();
    const { stdout } = repo.ethos(['doctor'], { env: { CLAUDECODE: '1' } });
    expect(decode(stdout)).toMatchObject({ version: 1, status: 'pass', checks: doctor(repo).checks });
  });

  test('probes with another rule when the usual one is off', () => {
    const repo = healthy({ 'repo_config.yaml': 'git:\n  hook_bypass: off\n' });
    const { checks, problems } = doctor(repo);
    expect(problems).toEqual([]);
    expect(checks.at(-1)?.message).toContain('git push --force');
  });

  test('runs no hook command that ethos did not write', () => {
    const repo = healthy();
    editJson(repo, '.codex/hooks.json', ({ hooks }) => (hooks.PreToolUse[0].hooks[0].command += '; touch ran'));
    expect(doctor(repo).status).toBe(1);
    expect(repo.has('ran')).toBe(false);
  });

  test('in a linked worktree, sends Codex to the main checkout for its hook', () => {
    const repo = healthy();
    repo.sh('git worktree add -q --detach "../linked tree"');
    const inWorktree = () => doctor(repo, ['doctor', '--agents', 'claude,codex'], { cwd: '../linked tree' });
    expect(inWorktree().problems).toEqual([]);
    repo.sh('rm .codex/hooks.json');
    expect(inWorktree().problems[0]?.remedy).toContain(`ethos install-hooks --repo ${repo.root}`);
    repo.ethos(['install-hooks', '--repo', repo.root], { cwd: '../linked tree' });
    expect(inWorktree().problems).toEqual([]);
  });

  test.each([
    ['claude', 'etc/claude-code/managed-settings.json', '{"allowManagedHooksOnly": true}'],
    ['claude', 'etc/claude-code/managed-settings.d/10.json', '{"disableAllHooks": true}'],
    ['codex', 'etc/codex/requirements.toml', 'allow_managed_hooks_only = true'],
    ['codex', 'etc/codex/managed_config.toml', 'features.hooks = false'],
    ['gemini', 'etc/gemini-cli/settings.json', '{"hooksConfig": {"enabled": false}}'],
    ['gemini', 'etc/gemini-cli/system-defaults.json', '{"hooksConfig": {"disabled": ["ethos"]}}'],
  ] as const)("finds an administrator's switch for %s in /%s", async (agent, file, content) => {
    const repo = governed();
    repo.write({ [`${repo.home}/${file}`]: content });
    const site = {
      ...siteOf(requireRepository(testInvocation(), { repo: repo.root }), repo.root),
      env: {},
      home: repo.home,
      systemRoot: repo.home,
    };
    const faults = checkAgent(site, await withDoctor(agent), undefined).filter(({ status }) => status === 'fail');
    expect(faults).toMatchObject([{ check: `${agent}.switches`, message: expect.stringContaining(file) }]);
  });
});

describe("coding-ethos's commands", () => {
  test('agent-hooks sync writes what print shows, and leaves git alone', () => {
    const repo = repository();
    const { files } = JSON.parse(repo.ethos(['agent-hooks', 'print', '--format', 'json']).stdout);
    expect(files).toHaveLength(4);
    expect(repo.ethos(['agent-hooks', 'doctor']).status).toBe(1);
    expect(repo.ethos(['agent-hooks', 'sync']).status).toBe(0);
    for (const { file, content } of files) expect(repo.read(file)).toBe(content);
    expect(repo.ethos(['agent-hooks', 'verify']).status).toBe(0);
    expect(repo.has('.git/hooks/pre-commit')).toBe(false);
  });

  test('cutover install makes cutover verify pass', () => {
    const repo = repository();
    expect(repo.ethos(['cutover', 'verify']).status).toBe(1);
    expect(doctor(repo, ['cutover', 'install']).status).toBe(0);
    expect(repo.ethos(['cutover', 'verify']).status).toBe(0);
    expect(repo.ethos(['cutover', 'undo'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('install, verify'),
    });
  });
});
