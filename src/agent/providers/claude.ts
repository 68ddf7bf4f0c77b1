import { valueAt } from '../../system/values.ts';
import { hookCommand, type Provider } from '../provider.ts';

export const claude: Provider = {
  name: 'claude',
  title: 'Claude Code',
  settingsFile: '.claude/settings.local.json',
  isPersonal: true,
  hooks: {
    PreToolUse: {
      hooks: [{ type: 'command', command: `cd "\${CLAUDE_PROJECT_DIR:-.}" 2>/dev/null; ${hookCommand('claude')}` }],
    },
  },
  toActivate: 'Accept the folder dialog, if you have not yet, and restart running sessions.',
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
