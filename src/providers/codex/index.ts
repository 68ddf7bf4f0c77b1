import type { Table } from '../../system/values.ts';
import { hookCommand, type Provider } from '../provider.ts';
import { textAt, type Moment } from '../request.ts';
import { spliceShim } from '../../agent/guard/rewrite.ts';
import { preToolUse } from '../shared/answers.ts';
import { codexPermissions } from './permissions.ts';
import { asText, readRead, readShell } from '../shared/tools.ts';

const groupFor = (moment: Moment): Table => ({ hooks: [{ type: 'command', command: hookCommand('codex', moment) }] });

export const codex: Provider = {
  name: 'codex',
  title: 'Codex',
  settingsFile: '.codex/hooks.json',
  hooks: {
    PreToolUse: groupFor('before'),
    PostToolUse: groupFor('after'),
    UserPromptSubmit: groupFor('prompt'),
    Stop: groupFor('stop'),
    PreCompact: groupFor('compact'),
    SessionStart: groupFor('resume'),
  },
  toActivate: 'Start `codex` here, then trust the folder and the hooks. Until then Codex skips them without a word.',
  tools: {
    Bash: readShell,
    exec_command: readShell,
    shell: readShell,
    shell_command: readShell,
    apply_patch(input) {
      const patch = textAt(input, 'command', 'patch', 'input');
      return patch ? { kind: 'patch', patch } : undefined;
    },
    view_image: readRead,
  },
  // A command's exit code is not in the payload.
  resultOf: (payload) => ({ output: asText(payload.tool_response) }),
  route: (routing) => spliceShim(routing, codexPermissions(routing.call.workspace), { mayQuote: false }),
  // Codex ignores a rewrite without `allow`. Its prompts and its sandbox still apply.
  answer: (decision) =>
    preToolUse(
      decision,
      decision.rewrite ? { permissionDecision: 'allow', updatedInput: { command: decision.rewrite } } : undefined,
    ),
};
