import { valueAt } from '../../system/values.ts';
import { hookCommand, type Provider } from '../provider.ts';

export const gemini: Provider = {
  name: 'gemini',
  title: 'Gemini CLI',
  settingsFile: '.gemini/settings.json',

  hooks: { BeforeTool: { hooks: [{ type: 'command', command: hookCommand('gemini'), name: 'ethos' }] } },
  toActivate: 'Trust the folder, and start `gemini` at the repository root: it loads no hooks from a subdirectory.',
  read(payload) {
    if (payload.hook_event_name !== 'BeforeTool') return undefined;
    const command = valueAt(payload, ['tool_input', 'command']);
    const isShell = payload.tool_name === 'run_shell_command' && typeof command === 'string';
    return { cwd: String(payload.cwd), call: isShell ? { kind: 'shell', command } : { kind: 'other' } };
  },
  answer: ({ verdict, message }) => (verdict === 'deny' ? { decision: 'deny', reason: message } : undefined),
};
