import type { Setup } from '../setup.ts';
import { hookCommand } from '../shared/hook-command.ts';
import { handlersFor, hookGroupsEdit } from '../shared/hook-groups.ts';
import { jsonMcpEdit } from '../shared/mcp-server.ts';
import { LOCAL_SETTINGS } from './files.ts';
import { payloads } from './payloads.ts';

export const handlers = handlersFor(payloads.events, (moment) => ({
  type: 'command',
  command: `cd "\${CLAUDE_PROJECT_DIR:-.}" 2>/dev/null; ${hookCommand('claude', moment)}`,
}));

export const setup: Setup = {
  hookEdits: [hookGroupsEdit(LOCAL_SETTINGS, handlers)],
  mcpEdit: jsonMcpEdit('.mcp.json'),
};
