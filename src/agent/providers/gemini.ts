import { stringsIn } from '../../system/values.ts';
import { hookCommand, type Provider } from '../provider.ts';
import { textAt } from '../request.ts';
import { prefixEnvFile } from '../rewrite.ts';
import { reasonOf } from './answers.ts';
import { readEdit, readRead, readShell, readWrite, type ToolReader } from './tools.ts';

/** The addresses are part of a prompt, so a sentence's punctuation may follow one. */
const readFetch: ToolReader = (input) => {
  const text = [textAt(input, 'url'), textAt(input, 'prompt')].join(' ');
  const urls = text.match(/\bhttps?:\/\/\S+/gi) ?? [];
  return { kind: 'fetch', urls: urls.map((url) => url.replace(/[.,;:!?)>"'`]{1,9}$/, '')) };
};

const group = { hooks: [{ type: 'command', command: hookCommand('gemini'), name: 'ethos' }] };

export const gemini: Provider = {
  name: 'gemini',
  title: 'Gemini CLI',
  settingsFile: '.gemini/settings.json',
  hooks: { BeforeTool: group, AfterTool: group },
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
  answerAfter: (message) => ({ hookSpecificOutput: { hookEventName: 'AfterTool', additionalContext: message } }),
};
