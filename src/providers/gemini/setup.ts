import type { Setup } from '../setup.ts';
import { hookCommand } from '../shared/hook-command.ts';
import { handlersFor, hookGroupsEdit } from '../shared/hook-groups.ts';
import { jsonMcpEdit } from '../shared/mcp-server.ts';
import { SETTINGS_FILE } from './files.ts';
import { payloads } from './payloads.ts';

export const handlers = handlersFor(payloads.events, (moment) => ({
  type: 'command',
  command: hookCommand('gemini', moment),
  name: 'ethos',
  // In milliseconds. The stop gate runs the checks, which the default of a minute would cut short.
  ...(moment === 'stop' && { timeout: 600_000 }),
}));

export const setup: Setup = {
  hookEdits: [hookGroupsEdit(SETTINGS_FILE, handlers)],
  mcpEdit: jsonMcpEdit(SETTINGS_FILE),
};
