import { hookCommand, type Provider } from '../provider.ts';
import { textAt } from '../request.ts';
import { spliceShim } from '../rewrite.ts';
import { preToolUse } from './answers.ts';
import { claudePermissions } from './claude-permissions.ts';
import { readEdit, readRead, readShell, readWrite, type ToolReader } from './tools.ts';

const readNotebook: ToolReader = (input) => {
  const path = textAt(input, 'notebook_path');
  if (!path) return undefined;
  return {
    kind: 'notebook',
    path,
    source: textAt(input, 'new_source') ?? '',
    cellId: textAt(input, 'cell_id'),
    cellType: textAt(input, 'cell_type'),
    mode: input.edit_mode === 'insert' || input.edit_mode === 'delete' ? input.edit_mode : 'replace',
  };
};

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
  tools: {
    Bash: readShell,
    Monitor: readShell,
    Write: readWrite,
    Edit: readEdit,
    MultiEdit: readEdit,
    NotebookEdit: readNotebook,
    Read: readRead,
    Grep: readRead,
    WebFetch: ({ url }) => (typeof url === 'string' ? { kind: 'fetch', urls: [url] } : undefined),
  },
  route: (routing) => spliceShim(routing, claudePermissions(routing.call.workspace), { mayQuote: true }),
  // A rewrite carries no decision, because `allow` would skip the user's permission prompt.
  answer: (decision, input) =>
    preToolUse(decision, decision.rewrite ? { updatedInput: { ...input, command: decision.rewrite } } : undefined),
};
