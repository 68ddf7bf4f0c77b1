import path from 'node:path';
import { AGENTS, type AgentName } from '../model/ethos.ts';
import type { ToolCall } from '../model/tool-call.ts';
import { isTable } from '../system/values.ts';
import type { Event } from '../model/event.ts';
import type { Provider } from './provider.ts';
import { claude } from './claude/index.ts';
import { codex } from './codex/index.ts';
import { gemini } from './gemini/index.ts';
import { textAt, type Request } from './request.ts';

export const PROVIDERS: Record<AgentName, Provider> = { claude, codex, gemini };

const ownerOf = (tool: string): Provider | undefined =>
  Object.values(PROVIDERS).find(({ tools }) => Object.hasOwn(tools, tool));

/** For a hook command that names no provider. The environment cannot tell, since one agent may have started another. */
export function detectProvider({ payload, eventName, tool }: Request): Provider {
  const labels = ['source', 'provider', 'agent', 'runtime'].map((key) => textAt(payload, key)?.toLowerCase());
  const named = labels.map((label) => AGENTS.find((agent) => label?.includes(agent))).find(Boolean);
  if (named) return PROVIDERS[named];
  if (/^(?:before|after|precompress)/i.test(eventName)) return gemini;
  return 'turn_id' in payload ? codex : (ownerOf(tool) ?? claude);
}

function mcpCall({ tool, payload }: Request): ToolCall | undefined {
  // Gemini joins the names with one underscore, which either may hold too, and so it gives them apart as well.
  const context = isTable(payload.mcp_context) ? payload.mcp_context : {};
  const [, server, name] = /^mcp__(.+?)__(.+)$/.exec(tool) ?? /^mcp_(.+?)_(.+)$/.exec(tool) ?? [];
  const parts = [textAt(context, 'server_name') ?? server, textAt(context, 'tool_name') ?? name];
  return parts.every(Boolean) ? { kind: 'mcp', name: parts.join('/') } : undefined;
}

/** A neutral payload may use any provider's name for a tool. `start` stands in for a directory that it leaves out. */
export function eventOf(request: Request, start: string): Event {
  const { tool, input, payload } = request;
  const call = mcpCall(request) ?? ownerOf(tool)?.tools[tool]?.(input) ?? { kind: 'other' };
  const folder = call.kind === 'shell' ? textAt(input, 'dir_path', 'directory', 'workdir', 'cwd') : undefined;
  return { cwd: path.resolve(start, textAt(payload, 'cwd') ?? '.', folder ?? '.'), call };
}
