import { stringsIn, valueAt, type Table } from '../../system/values.ts';
import type { ToolResult } from '../../model/event.ts';
import { hookCommand, type Provider } from '../provider.ts';
import { textAt, type Moment } from '../request.ts';
import { prefixEnvFile } from '../../agent/guard/rewrite.ts';
import { reasonOf } from '../shared/answers.ts';
import { asText, readEdit, readRead, readShell, readWrite, type ToolReader } from '../shared/tools.ts';

/** The addresses are part of a prompt, so a sentence's punctuation may follow one. */
const readFetch: ToolReader = (input) => {
  const text = [textAt(input, 'url'), textAt(input, 'prompt')].join(' ');
  const urls = text.match(/\bhttps?:\/\/\S+/gi) ?? [];
  return { kind: 'fetch', urls: urls.map((url) => url.replace(/[.,;:!?)>"'`]{1,9}$/, '')) };
};

const groupFor = (moment: Moment, fields: Table = {}): Table => ({
  hooks: [{ type: 'command', command: hookCommand('gemini', moment), name: 'ethos', ...fields }],
});

/** Gemini's own lines around a command's output. */
const HEADER = /^(?:<untrusted_context>\n)?(?:Output: (?:\(empty\))?)?/;
const FOOTER = /(?:\n(?:Exit Code|Signal|Background PIDs|Process Group PGID): .*)*(?:\n<\/untrusted_context>)?$/;

function resultOf({ tool_response: response }: Table): ToolResult {
  const text = asText(valueAt(response, ['llmContent']) ?? response);
  const footer = FOOTER.exec(text.slice(-200))?.[0] ?? '';
  return {
    output: text.slice(0, text.length - footer.length).replace(HEADER, ''),
    isFailed: Boolean(valueAt(response, ['error'])) || /Exit Code: [1-9]/.test(footer),
  };
}

export const gemini: Provider = {
  name: 'gemini',
  title: 'Gemini CLI',
  settingsFile: '.gemini/settings.json',
  hooks: {
    BeforeTool: groupFor('before'),
    AfterTool: groupFor('after'),
    BeforeAgent: groupFor('prompt'),
    // In milliseconds. The other two agents wait this long by default.
    AfterAgent: groupFor('stop', { timeout: 600_000 }),
    PreCompress: groupFor('compact'),
    SessionStart: groupFor('resume'),
  },
  toActivate: 'Trust the folder, and start `gemini` at the repository root: it loads no hooks from a subdirectory.',
  tools: {
    run_shell_command: readShell,
    write_file: readWrite,
    replace: readEdit,
    read_file: readRead,
    read_many_files: ({ include, paths }) => ({ kind: 'read', paths: [...stringsIn(include), ...stringsIn(paths)] }),
    web_fetch: readFetch,
  },
  // Gemini's rules would not know git by another path.
  route: prefixEnvFile,
  answer({ verdict, message, rewrite }, input) {
    if (verdict === 'deny') return { decision: 'deny', reason: reasonOf(message) };
    if (!rewrite) return message ? { systemMessage: message } : undefined;
    return {
      systemMessage: message,
      hookSpecificOutput: { hookEventName: 'BeforeTool', tool_input: { ...input, command: rewrite } },
    };
  },
  resultOf,
  holdsWarnings: true,
};
