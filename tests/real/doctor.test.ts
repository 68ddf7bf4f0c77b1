// The doctor reads files to tell whether an agent runs the hook. These tests hold its verdicts against the real agents.
import path from 'node:path';
import { expect, test } from 'vitest';
import type { Check } from '../../src/install/doctor/check.ts';
import { editJson } from '../support/doctor.ts';
import { ETHOS, governed, type Sandbox } from '../support/sandbox.ts';
import { drive, type PROVIDERS } from './drive.ts';
import { npmBin } from './tools.ts';

type Agent = (typeof PROVIDERS)[number];

const START = {
  claude: 'claude -p Go --allowedTools Bash',
  codex: 'codex exec Go',
  gemini: 'gemini -p Go --model gemini-2.5-pro --approval-mode yolo',
};

/** Runs `setUp`, the doctor and then the agent, all in the home that the rig has prepared. */
function compare(repo: Sandbox, agent: Agent, setUp = '', cwd = '.') {
  const report = path.join(repo.home, 'report.json');
  const script = `${setUp}\nPATH=$1:$PATH; "$2" "$3" doctor --agents ${agent} --format json > "$4"; ${START[agent]}`;
  const { outputs } = drive(repo, agent, [{ shell: 'git commit --no-verify --allow-empty -m x' }], {
    options: ['--through', '/bin/sh', '--cwd', cwd],
    cliArgs: ['-c', script, 'sh', path.dirname(npmBin('agents', agent)), process.execPath, ETHOS, report],
  });
  const checks: Check[] = JSON.parse(repo.read(report)).checks;
  // The rig answers no dialog of Claude's, and `claude -p` needs none.
  const problems = checks.filter(({ status, check }) => status !== 'ok' && check !== 'claude.trust');
  expect(outputs[0]).not.toBe('');
  return { isGuarded: outputs[0]?.includes('git.hook_bypass'), found: problems.map((c) => `${c.status} ${c.check}`) };
}

test("our trust hash is Codex's own, and an upgrade keeps it", () => {
  const upgrade = `"$2" "$3" install-hooks >&2`;
  expect(compare(governed(undefined, 'my repo'), 'codex', upgrade)).toEqual({ isGuarded: true, found: [] });
});

test("our trust hash is Codex's own for a hook that the user has tuned and moved", () => {
  const repo = governed();
  editJson(repo, '.codex/hooks.json', ({ hooks: { PreToolUse: groups } }) => {
    groups[0].matcher ??= '*';
    Object.assign(groups[0].hooks[0], { timeout: 30, statusMessage: 'Prüfen', onFailure: 'block', note: 'mine' });
    groups.unshift({ hooks: [{ type: 'command', command: 'true' }] });
  });
  expect(compare(repo, 'codex')).toEqual({ isGuarded: true, found: [] });
});

test.each(['claude', 'codex'] as const)('%s is guarded in a subdirectory of a linked worktree', (agent) => {
  const repo = governed({ 'sub dir/a.txt': '' });
  repo.sh('git worktree add -q --detach "../linked tree"');
  expect(compare(repo, agent, '', '../linked tree/sub dir')).toEqual({ isGuarded: true, found: [] });
});

const USER_OFF = (key: string) => `sed -i 's/^plugins = false/&\\n${key} = false/' ~/.codex/config.toml`;

test.each<[Agent, string, boolean, string]>([
  ['codex', USER_OFF('hooks'), true, 'warn codex.switches'],
  ['codex', USER_OFF('codex_hooks'), true, 'warn codex.switches'],
  ['codex', `rm .codex/config.toml; ${USER_OFF('hooks')}`, false, 'fail codex.switches'],
  ['codex', `sed -i 's/^trusted_hash.*/trusted_hash = "sha256:0"/' ~/.codex/config.toml`, false, 'warn codex.trust'],
  ['codex', `sed -i '1i // mine' .codex/hooks.json`, false, 'fail codex.settings'],
  ['claude', `sed -i '1i // mine' .claude/settings.local.json`, false, 'fail claude.settings'],
  ['claude', `echo '{"disableAllHooks": true}' > .claude/settings.json`, false, 'fail claude.switches'],
  ['claude', 'export CLAUDE_CODE_SIMPLE=1', false, 'fail claude.switches'],
  ['claude', 'export CLAUDE_CODE_SAFE_MODE=1', false, 'fail claude.switches'],
  [
    'gemini',
    `sed -i '1a "hooksConfig": {"disabled": ["ethos"]},' .gemini/settings.json`,
    false,
    'fail gemini.switches',
  ],
])('%s and the doctor agree after %s', (agent, setUp, isGuarded, found) => {
  const verdicts = compare(governed(), agent, setUp);
  expect({ ...verdicts, found: [...new Set(verdicts.found)] }).toEqual({ isGuarded, found: [found] });
});
