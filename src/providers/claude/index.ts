import { isTable, stringsIn, type Table } from '../../system/values.ts';
import type { ToolResult } from '../../model/event.ts';
import { hookCommand, type Provider } from '../provider.ts';
import { textAt, type Moment } from '../request.ts';
import { spliceShim } from '../../agent/guard/rewrite.ts';
import { preToolUse } from '../shared/answers.ts';
import { claudePermissions } from './permissions.ts';
import { asText, readEdit, readRead, readShell, readWrite, type ToolReader } from '../shared/tools.ts';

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

const groupFor = (moment: Moment): Table => ({
  hooks: [{ type: 'command', command: `cd "\${CLAUDE_PROJECT_DIR:-.}" 2>/dev/null; ${hookCommand('claude', moment)}` }],
});

function resultOf({ error, tool_response: response }: Table): ToolResult {
  if (typeof error === 'string') return { output: error.replace(/^Exit code \d+\n?/, ''), isFailed: true };
  const isShell = isTable(response) && typeof response.stdout === 'string';
  const streams = isShell ? stringsIn([response.stdout, response.stderr]).join('\n') : undefined;
  return { output: streams ?? asText(response), isFailed: false };
}

export const claude: Provider = {
  name: 'claude',
  title: 'Claude Code',
  settingsFile: '.claude/settings.local.json',
  isPersonal: true,
  hooks: {
    PreToolUse: groupFor('before'),
    PostToolUse: groupFor('after'),
    PostToolUseFailure: groupFor('after'),
    UserPromptSubmit: groupFor('prompt'),
    Stop: groupFor('stop'),
    PreCompact: groupFor('compact'),
    SessionStart: groupFor('resume'),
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
  resultOf,
  route: (routing) => spliceShim(routing, claudePermissions(routing.call.workspace), { mayQuote: true }),
  // A rewrite carries no decision, because `allow` would skip the user's permission prompt.
  answer: (decision, input) =>
    preToolUse(decision, decision.rewrite ? { updatedInput: { ...input, command: decision.rewrite } } : undefined),
};
