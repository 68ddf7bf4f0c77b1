import { expect, test } from 'vitest';
import { detectProvider, eventOf, parseRequest } from '../../src/providers/payloads.ts';

const requestOf = (payload: object) => parseRequest(JSON.stringify(payload));
const callOf = (payload: object) => eventOf(requestOf(payload), '/repo').call;

const edit = { old_string: 'a', new_string: 'b' };
const replaced = (isAll: boolean) => ({ kind: 'edit', path: 'f', replacements: [{ old: 'a', new: 'b', isAll }] });

test.each<[string, object, object]>([
  ['Bash', { command: 'ls', run_in_background: true }, { kind: 'shell', command: 'ls', isBackground: true }],
  ['Monitor', { command: 'ls' }, { kind: 'shell', command: 'ls' }],
  ['shell', { command: ['bash', '-lc', 'ls -l'] }, { kind: 'shell', command: "bash -lc 'ls -l'" }],
  ['run_shell_command', { command: 'ls', is_background: true }, { kind: 'shell', isBackground: true }],
  ['Write', { file_path: 'f', content: 'x' }, { kind: 'write', path: 'f', content: 'x' }],
  ['write_file', { file_path: 'f', content: '' }, { kind: 'write', path: 'f', content: '' }],
  ['Edit', { file_path: 'f', ...edit, replace_all: false }, replaced(false)],
  ['MultiEdit', { file_path: 'f', edits: [{ ...edit, replace_all: true }] }, replaced(true)],
  ['replace', { file_path: 'f', ...edit, allow_multiple: true }, replaced(true)],
  [
    'NotebookEdit',
    { notebook_path: 'n.ipynb', cell_id: 'c', new_source: 'y' },
    { kind: 'notebook', path: 'n.ipynb', cellId: 'c', source: 'y', mode: 'replace' },
  ],
  ['apply_patch', { command: '*** Begin Patch' }, { kind: 'patch', patch: '*** Begin Patch' }],
  ['Read', { file_path: 'f' }, { kind: 'read', paths: ['f'] }],
  ['Grep', { pattern: 'x', path: '.env' }, { kind: 'read', paths: ['.env'] }],
  ['read_many_files', { include: ['a', 'b'] }, { kind: 'read', paths: ['a', 'b'] }],
  ['WebFetch', { url: 'https://a.invalid/' }, { kind: 'fetch', urls: ['https://a.invalid/'] }],
  [
    'web_fetch',
    { prompt: 'Compare https://a.invalid/x, and (http://b.invalid).' },
    { kind: 'fetch', urls: ['https://a.invalid/x', 'http://b.invalid'] },
  ],
  ['mcp__my_notes__add_one', {}, { kind: 'mcp', name: 'my_notes/add_one' }],
  ['mcp_notes_add_one', {}, { kind: 'mcp', name: 'notes/add_one' }],
  ['Agent', { prompt: 'git push' }, { kind: 'other' }],
  ['constructor', {}, { kind: 'other' }],
  ['Bash', { command: 7 }, { kind: 'other' }],
])('%s with %j', (tool_name, tool_input, expected) => {
  expect(callOf({ tool_name, tool_input })).toMatchObject(expected);
});

test("Gemini's own account of an MCP tool settles where the server's name ends", () => {
  const mcp_context = { server_name: 'my_notes', tool_name: 'add' };
  expect(callOf({ tool_name: 'mcp_my_notes_add', mcp_context })).toEqual({ kind: 'mcp', name: 'my_notes/add' });
});

test.each([
  { hookEventName: 'PreToolUse', toolName: 'Bash', toolInput: { command: 'ls' } },
  { event: 'BeforeTool', tool: 'run_shell_command', input: { command: 'ls' } },
  { event_name: 'PreToolUse', tool: 'Bash', args: { command: 'ls' } },
  { event: 'PreToolUse', tool: 'Bash', parameters: { command: 'ls' } },
  { event: 'PreToolUse', tool_call: { name: 'Bash', arguments: { command: 'ls' } } },
  { tool_call: { name: 'exec_command', arguments: '{"cmd":"ls"}' } },
])('the neutral shape %j', (payload) => {
  expect(requestOf(payload).moment).toBe('before');
  expect(callOf(payload)).toMatchObject({ kind: 'shell', command: 'ls' });
});

test("a shell call runs in Gemini's dir_path", () => {
  const payload = { cwd: '/a', tool_name: 'run_shell_command', tool_input: { command: 'ls', dir_path: 'b' } };
  expect(eventOf(requestOf(payload), '/repo').cwd).toBe('/a/b');
});

test.each<[object, string]>([
  [{ hook_event_name: 'PreToolUse', tool_name: 'Bash' }, 'claude'],
  [{ hook_event_name: 'PreToolUse', tool_name: 'Bash', turn_id: '1' }, 'codex'],
  [{ tool_name: 'apply_patch' }, 'codex'],
  [{ hook_event_name: 'BeforeTool', tool_name: 'glob' }, 'gemini'],
  [{ provider: 'Gemini-CLI', tool: 'Bash' }, 'gemini'],
  [{ source: 'startup', runtime: 'codex', tool: 'Bash' }, 'codex'],
])('%j comes from %s', (payload, name) => {
  expect(detectProvider(requestOf(payload)).name).toBe(name);
});
