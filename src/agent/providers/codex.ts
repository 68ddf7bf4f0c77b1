import { valueAt } from '../../system/values.ts';
import { hookCommand, type Provider } from '../provider.ts';

export const codex: Provider = {
  name: 'codex',
  title: 'Codex',
  settingsFile: '.codex/hooks.json',

  hooks: { PreToolUse: { hooks: [{ type: 'command', command: hookCommand('codex') }] } },
  toActivate: 'Start `codex` here, then trust the folder and the hooks. Until then Codex skips them without a word.',
  read(payload) {
    if (payload.hook_event_name !== 'PreToolUse') return undefined;
    const command = valueAt(payload, ['tool_input', 'command']);
    const isShell = payload.tool_name === 'Bash' && typeof command === 'string';
    return { cwd: String(payload.cwd), call: isShell ? { kind: 'shell', command } : { kind: 'other' } };
  },
  answer: ({ verdict, message }) =>
    verdict === 'deny'
      ? {
          hookSpecificOutput: {
            hookEventName: 'PreToolUse',
            permissionDecision: 'deny',
            permissionDecisionReason: message,
          },
        }
      : undefined,
};
