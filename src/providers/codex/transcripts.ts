// Codex keeps ~/.codex/sessions/YEAR/MONTH/DAY/rollout-….jsonl, with lines such as:
//   {"type":"session_meta","payload":{"cwd":"/home/me/app"}}
//   {"type":"response_item","payload":{"type":"function_call","name":"exec_command","arguments":"{\"cmd\":\"ls\"}"}}
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { errorCode } from '../../system/files.ts';
import { parseJson, stringsIn, type Table } from '../../system/values.ts';
import { textAt } from '../request.ts';
import { callKey, tableAt, userFolder } from '../shared/transcript-lines.ts';
import type { Search, Transcripts, WrittenCall } from '../transcripts.ts';

const SHELL_PROGRAM = /^(?:\S*\/)?(?:ba|z|da)?sh$/;

function find({ repository, transcriptsBelow, startsInRepository }: Search): string[] {
  const home = userFolder(repository.invocation, 'CODEX_HOME', '.codex');
  return ['archived_sessions', 'sessions']
    .flatMap((name) => transcriptsBelow(path.join(home, name)))
    .filter(startsInRepository);
}

/** The `apply_patch` text that would make the changes, which are by path. */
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
  const [program = '', flag, text, ...rest] = stringsIn(input.command);
  const isWrapped = SHELL_PROGRAM.test(program) && (flag === '-c' || flag === '-lc');
  return isWrapped && text !== undefined && rest.length === 0 ? { ...input, command: text } : input;
}

/** `place` is a path or a file URL. */
function folderOf(place: string | undefined): string | undefined {
  if (!place?.startsWith('file:')) return place;
  try {
    return fileURLToPath(place);
  } catch (error) {
    const isBadUrl = error instanceof URIError || errorCode(error)?.startsWith('ERR_INVALID_');
    if (!isBadUrl) throw error;
    return undefined;
  }
}

/** What a model's JavaScript called shows only as the items that completed. A direct call shows twice, with one id. */
function callOf(entry: Table): WrittenCall | undefined {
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

function callsIn(line: Table, fileId: string): WrittenCall[] {
  if (line.type !== 'event_msg' && line.type !== 'response_item') return [];
  const payload = tableAt(line, 'payload');
  const entry = payload.type === 'item_completed' ? tableAt(payload, 'item') : payload;
  const call = callOf(entry);
  const key = callKey(textAt(entry, 'call_id', 'id'), fileId);
  return call ? [{ key, time: textAt(line, 'timestamp'), ...call }] : [];
}

function directoryIn(line: Table): string | undefined {
  const isContext = line.type === 'session_meta' || line.type === 'turn_context';
  return isContext ? textAt(tableAt(line, 'payload'), 'cwd') : undefined;
}

export const transcripts: Transcripts = {
  find,
  marks: ['_call"', '"item_completed"', '"session_meta"', '"turn_context"'],
  isOwnLine: (line) => typeof line.type === 'string' && 'payload' in line,
  callsIn,
  directoryIn,
};
