// The tool calls in one line of an agent's transcript. The shapes differ enough that a line tells whose it is.
import type { AgentName } from '../../model/ethos.ts';
import { isList, isTable, parseJson, stringsIn, valueAt, type Table } from '../../system/values.ts';
import { textAt } from '../request.ts';

/** A call in its provider's own spelling. */
export interface Spoken {
  provider: AgentName;
  /** The same for each time that one call is written down. */
  key?: string;
  time?: string;
  cwd?: string;
  tool: string;
  input: Table;
}

/** A line without one of these holds no call and no directory, and is not worth parsing. */
export const MARKS = ['"tool_use"', '"toolCalls"', '_call"', '"item_completed"', '"session_meta"', '"turn_context"'];

const tableAt = (root: unknown, ...path: string[]): Table => [valueAt(root, path)].find(isTable) ?? {};
const tablesAt = (root: unknown, ...path: string[]): Table[] =>
  [valueAt(root, path)].find(isList)?.filter(isTable) ?? [];
const keyOf = (id: string | undefined, ...more: (string | undefined)[]): string | undefined =>
  id && [id, ...more].join(' ');

function claudeCalls(line: Table): Spoken[] {
  const time = textAt(line, 'timestamp');
  return tablesAt(line, 'message', 'content')
    .filter(({ type }) => type === 'tool_use')
    .map((block) => ({
      provider: 'claude',
      key: keyOf(textAt(block, 'id'), textAt(line, 'uuid')),
      time,
      tool: textAt(block, 'name') ?? '',
      input: tableAt(block, 'input'),
    }));
}

/** A message is written again as it changes. The first time, its calls are as the model made them. */
function geminiCalls(message: Table): Spoken[] {
  return tablesAt(message, 'toolCalls').map((call, index) => ({
    provider: 'gemini',
    key: keyOf(textAt(message, 'id'), textAt(call, 'id') ?? String(index)),
    time: textAt(message, 'timestamp'),
    tool: textAt(call, 'name') ?? '',
    input: tableAt(call, 'args'),
  }));
}

function patchOf(changes: Table): string {
  const sections = Object.keys(changes).map((file) => {
    const change = tableAt(changes, file);
    if (change.type === 'delete') return `*** Delete File: ${file}`;
    const content = (textAt(change, 'content') ?? '').replace(/\n$/, '');
    if (change.type === 'add') return `*** Add File: ${file}\n+${content.replaceAll('\n', '\n+')}`;
    const moved = textAt(change, 'move_path');
    const rows = (textAt(change, 'unified_diff') ?? '').split('\n').filter((row) => /^[-+ @]/.test(row));
    const hunks = rows.map((row) => (row.startsWith('@@') ? '@@' : row));
    return [`*** Update File: ${file}`, ...(moved ? [`*** Move to: ${moved}`] : []), ...hunks].join('\n');
  });
  return ['*** Begin Patch', ...sections, '*** End Patch\n'].join('\n');
}

/** Codex starts each command as `SHELL -lc TEXT`. */
function withoutShell(input: Table): Table {
  const [, flag = '', text, ...rest] = stringsIn(input.command);
  const isWrapped = /^(?:\S*\/)?(?:ba|z|da)?sh$/.test(stringsIn(input.command)[0] ?? '') && /^-l?c$/.test(flag);
  return isWrapped && text !== undefined && rest.length === 0 ? { ...input, command: text } : input;
}

function folderOf(place: string | undefined): string | undefined {
  if (!place?.startsWith('file:')) return place;
  try {
    return process.getBuiltinModule('node:url').fileURLToPath(place);
  } catch {
    return undefined;
  }
}

/** What a model's JavaScript called shows only as the items that completed. A direct call shows twice, with one id. */
function codexCall(entry: Table): Pick<Spoken, 'tool' | 'input' | 'cwd'> | undefined {
  const name = textAt(entry, 'name') ?? '';
  const namespace = textAt(entry, 'namespace')?.replace(/_*$/, '__');
  switch (entry.type) {
    case 'CommandExecution':
      return { tool: 'Bash', input: withoutShell({ command: entry.command }), cwd: folderOf(textAt(entry, 'cwd')) };
    case 'FileChange':
      return { tool: 'apply_patch', input: { command: patchOf(tableAt(entry, 'changes')) } };
    case 'McpToolCall':
      return { tool: `mcp__${textAt(entry, 'server')}__${textAt(entry, 'tool')}`, input: {} };
    case 'function_call': {
      const input = withoutShell(tableAt(parseJson(textAt(entry, 'arguments') ?? '')));
      return { tool: namespace?.startsWith('mcp__') ? namespace + name : name, input };
    }
    case 'custom_tool_call':
      return { tool: name, input: { command: entry.input } };
    case 'local_shell_call':
      return { tool: 'shell', input: withoutShell(tableAt(entry, 'action')) };
    default:
      return undefined;
  }
}

function codexCalls(line: Table, file: string): Spoken[] {
  const payload = tableAt(line, 'payload');
  const entry = payload.type === 'item_completed' ? tableAt(payload, 'item') : payload;
  const call = codexCall(entry);
  const key = keyOf(textAt(entry, 'call_id', 'id'), file);
  return call ? [{ provider: 'codex', key, time: textAt(line, 'timestamp'), ...call }] : [];
}

/** `file` tells this transcript from the others. */
export function callsIn(line: Table, file: string): Spoken[] {
  if (line.type === 'assistant') return claudeCalls(line);
  if (line.type === 'event_msg' || line.type === 'response_item') return codexCalls(line, file);
  return [line, ...tablesAt(line, 'messages'), ...tablesAt(line, '$set', 'messages')].flatMap(geminiCalls);
}

/** Where the agent is from this line on. */
export function directoryIn(line: Table): string | undefined {
  const isContext = line.type === 'session_meta' || line.type === 'turn_context';
  return textAt(isContext ? tableAt(line, 'payload') : line, 'cwd');
}

export const isTranscriptLine = (line: Table): boolean =>
  'sessionId' in line ||
  'toolCalls' in line ||
  (typeof line.type === 'string' && ('payload' in line || 'message' in line));
