// Records and transcripts in the shapes that ethos and the agents write. tests/real/audit.test.ts reads real ones.
import type { Sandbox } from './sandbox.ts';

export const LOG = '.coding-ethos/audit/current.jsonl';

export const jsonLines = (values: object[]) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

export function logged(repo: Sandbox, ...args: string[]) {
  const { status, stdout, all } = repo.ethos(['log', '--format', 'json', ...args]);
  if (status !== 0) throw new Error(all);
  return stdout.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));
}

export const decision = (command: string, more: object = {}) => ({
  version: 1,
  time: '2026-03-01T10:00:00.000Z',
  type: 'decision',
  outcome: 'allow',
  hook: 'before-tool',
  provider: 'claude',
  kind: 'shell',
  command,
  ms: 50,
  ...more,
});

export const denial = (command: string, rule = 'git.hook_bypass', more: object = {}) =>
  decision(command, {
    outcome: 'deny',
    findings: [
      { rule, severity: 'error', count: 1, principle_ids: ['checks-always-run'], message: `${command} is denied` },
    ],
    ...more,
  });

const timestamp = '2026-03-01T10:00:00.000Z';
let serial = 0;

export const claudeLine = (cwd: string, name: string, input: object) => ({
  message: { role: 'assistant', content: [{ type: 'tool_use', id: `toolu_${(serial += 1)}`, name, input }] },
  type: 'assistant',
  timestamp,
  cwd,
  sessionId: 'one',
});

export const codexStart = (cwd: string) => ({ timestamp, type: 'session_meta', payload: { cwd } });
export const codexLine = (item: object) => ({
  timestamp,
  type: 'event_msg',
  payload: { type: 'item_completed', item: { id: `exec-${(serial += 1)}`, ...item } },
});

/** Gemini writes a message again once its call has a result. */
export function geminiLines(name: string, args: object, output = '') {
  const message = { id: `message-${(serial += 1)}`, timestamp, type: 'gemini' };
  const call = { id: `call-${serial}`, name, args };
  return [
    { ...message, toolCalls: [{ ...call, status: 'scheduled' }] },
    { $set: { lastUpdated: timestamp } },
    {
      ...message,
      toolCalls: [{ ...call, status: 'success', result: [{ functionResponse: { response: { output } } }] }],
    },
  ];
}
