// What the user asked for, short and redacted.
import { ignoringIoErrors, readHead } from '../../system/files.ts';
import { isList, parseJson, valueAt } from '../../system/values.ts';
import { safeLine } from './advice.ts';

const MOST_CHARACTERS = 600;
const HEAD_BYTES = 512 << 10;

/** Context that an agent sends in the user's name: `<environment_context>…` or the text of AGENTS.md. */
const AGENT_CONTEXT = /^\s*(?:<|# AGENTS\.md)/;

export const taskOf = (prompt: string): string => safeLine(prompt, MOST_CHARACTERS);

function textsIn(line: string): unknown[] {
  const record = parseJson(line);
  // The message is the line itself, or is wrapped: {"message": {"role": "user", "content": [{"text": "…"}]}}
  const message = valueAt(record, ['message']) ?? valueAt(record, ['payload']) ?? record;
  if ((valueAt(message, ['role']) ?? valueAt(record, ['type'])) !== 'user') return [];
  const content = valueAt(message, ['content']);
  return isList(content) ? content.map((block) => valueAt(block, ['text'])) : [content];
}

/** For a conversation that began before the hooks were installed: its first prompt, or ''. */
export function taskInTranscript(file = ''): string {
  const head = ignoringIoErrors(() => readHead(file, HEAD_BYTES));
  const texts = (head ?? '').split('\n').flatMap(textsIn);
  const prompts = texts.filter((text) => typeof text === 'string').filter((text) => !AGENT_CONTEXT.test(text));
  return taskOf(prompts[0] ?? '');
}
