import type { Setup } from '../setup.ts';
import { hookCommand } from '../shared/hook-command.ts';
import { handlersFor, hookGroupsEdit } from '../shared/hook-groups.ts';
import { tomlMcpEdit } from '../shared/mcp-server.ts';
import { featuresEdit } from './features.ts';
import { CONFIG_FILE, HOOKS_FILE } from './files.ts';
import { payloads } from './payloads.ts';

export const handlers = handlersFor(payloads.events, (moment) => ({
  type: 'command',
  command: hookCommand('codex', moment),
}));

export const setup: Setup = {
  hookEdits: [hookGroupsEdit(HOOKS_FILE, handlers), featuresEdit],
  mcpEdit: tomlMcpEdit(CONFIG_FILE),
};
