import fs from 'node:fs';
import path from 'node:path';
import { EMPTY_NODE, ETHOS, measure, newRepository, run, type Job, type Result } from './measure.ts';

type Settings = { hooks: Record<string, [{ hooks: [{ command: string }] }]> };

/** The events at which ethos has nothing to say, through the commands in the agents' settings. */
export function agentEvents(): Result[] {
  const cwd = newRepository('agent-events', { 'app.py': 'print(1)\n' });
  run({ argv: [...ETHOS, 'init'], cwd });
  const event = (hook_event_name: string, fields: object, file = '.claude/settings.local.json'): Job => {
    const { hooks } = JSON.parse(fs.readFileSync(path.join(cwd, file), 'utf8')) as Settings;
    const input = JSON.stringify({ session_id: 'bench', cwd, hook_event_name, ...fields });
    return { argv: ['sh', '-c', hooks[hook_event_name]?.[0].hooks[0].command ?? 'false'], cwd, input };
  };
  const shell = { tool_name: 'Bash', tool_input: { command: 'npm test 2>&1 | tail -20' } };
  const edit = { tool_name: 'Edit', tool_input: { file_path: 'app.py', old_string: '1', new_string: '2' } };
  const afterShell = event('PostToolUse', { ...shell, tool_response: { stdout: 'ok 1 - parses\n'.repeat(20) } });
  // A hook that has failed is fast too. One that works notices the same command coming three times.
  const noticesLoop = [1, 2, 3].some(() => run(afterShell).includes('agent.loop_guard'));
  if (!noticesLoop) throw new Error('The installed hook does not answer as it should.');

  const { node, ...costs } = measure({
    node: EMPTY_NODE,
    prompt: event('UserPromptSubmit', { prompt: 'Fix the parser.' }),
    'after a command': { ...afterShell, prepare: () => run(event('PreToolUse', shell)) },
    'after an edit': { ...event('PostToolUse', edit), prepare: () => run(event('PreToolUse', edit)) },
    'stop with no change': event('Stop', { session_id: 'idle' }),
    'idle compaction': event('PreCompress', { trigger: 'auto' }, '.gemini/settings.json'),
  });
  return Object.entries(costs).map(([what, { ms }]) => ({
    what: `agent hook, ${what} / empty Node`,
    value: ms / node.ms,
    limit: what.startsWith('after') ? 1.6 : undefined,
    unit: 'x',
  }));
}
