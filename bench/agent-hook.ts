import fs from 'node:fs';
import path from 'node:path';
import { installNpm } from '../tests/real/install.ts';
import { npmBin } from '../tests/real/tools.ts';
import { decision, jsonLines, LOG } from '../tests/support/audit.ts';
import { EMPTY_NODE, ETHOS, measure, newRepository, run, type Job, type Result } from './measure.ts';

interface Settings {
  hooks: { PreToolUse: [{ hooks: [{ command: string }] }] };
}

/** Times the whole command in Claude Code's settings, shell included. */
export function agentHook(): Result[] {
  installNpm('peers');
  const cwd = newRepository('agent-hook', { 'app.py': 'print(1)\n' });
  run({ argv: [...ETHOS, 'init'], cwd });
  const settings = JSON.parse(fs.readFileSync(path.join(cwd, '.claude/settings.local.json'), 'utf8')) as Settings;
  const hook = ['sh', '-c', settings.hooks.PreToolUse[0].hooks[0].command];
  const call = (tool_name: string, tool_input: object, argv = hook, root = cwd): Job => ({
    argv,
    cwd: root,
    env: { CLAUDE_PROJECT_DIR: root },
    input: JSON.stringify({ session_id: 'bench', cwd: root, hook_event_name: 'PreToolUse', tool_name, tool_input }),
  });

  // A hook that has failed, or that is not installed, is fast too.
  const ordinary = { command: 'git status --short && npm test 2>&1 | tail -20' };
  const isWorking =
    run(call('Bash', ordinary)) === '' && run(call('Bash', { command: 'git commit -n' })).includes('git.hook_bypass');
  if (!isWorking) throw new Error('The installed hook does not answer as it should.');

  const busy = newRepository('agent-hook-busy', { 'app.py': 'print(1)\n' });
  run({ argv: [...ETHOS, 'init'], cwd: busy });
  const folder = path.dirname(path.join(busy, LOG));
  fs.mkdirSync(folder);
  const olderLogs = [1, 2, 3, 4].map((day) => `2026010${day}T000000000Z-1.jsonl`);
  for (const name of [...olderLogs, path.basename(LOG)])
    fs.writeFileSync(path.join(folder, name), jsonLines([decision('npm test')]).repeat(20_000));

  const peer = [process.execPath, npmBin('peers', 'cc-safety-net'), 'hook', '--coding-cli'];
  const { node, shell, logged, other, commit, edit } = measure(
    {
      node: EMPTY_NODE,
      shell: call('Bash', ordinary),
      logged: call('Bash', ordinary, hook, busy),
      other: call('Bash', ordinary, peer),
      commit: call('Bash', { command: 'git add -A && git commit -m "Fix the parser"' }),
      edit: call('Edit', { file_path: path.join(cwd, 'app.py'), old_string: '1', new_string: '2' }),
    },
    61,
  );
  return [
    { what: 'agent hook, ordinary command / empty Node', value: shell.ms / node.ms, limit: 1.6, unit: 'x' },
    { what: 'agent hook, 100,000 audit records / empty Node', value: logged.ms / node.ms, limit: 1.6, unit: 'x' },
    { what: 'agent hook, ordinary command / cc-safety-net', value: shell.ms / other.ms, limit: 0.6, unit: 'x' },
    { what: 'agent hook, ordinary command: memory', value: shell.megabytes, limit: 70, unit: 'MB' },
    { what: 'agent hook, rewritten commit / empty Node', value: commit.ms / node.ms, unit: 'x' },
    { what: 'agent hook, file edit / empty Node', value: edit.ms / node.ms, unit: 'x' },
  ];
}
