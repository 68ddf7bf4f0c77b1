// What the user asked for, short and redacted.
import { orWithout, readHead } from '../../system/files.ts';
import { isList, parseJson, valueAt } from '../../system/values.ts';
import { safeLine } from './advice.ts';

const MOST_CHARACTERS = 600;
const HEAD_BYTES = 512 << 10;

/** Gemini puts what other hooks said in front of the prompt. */
export const taskOf = (prompt: string): string =>
  safeLine(prompt.replace(/^(?:<hook_context>.*?<\/hook_context>\s*)+/s, ''), MOST_CHARACTERS);

function textsIn(line: string): unknown[] {
  const record = parseJson(line);
  // Claude Code, Codex and Gemini, in this order.
  const message = valueAt(record, ['message']) ?? valueAt(record, ['payload']) ?? record;
  if ((valueAt(message, ['role']) ?? valueAt(record, ['type'])) !== 'user') return [];
  const content = valueAt(message, ['content']);
  return isList(content) ? content.map((block) => valueAt(block, ['text'])) : [content];
}

/** For a conversation that began before the hooks were installed: its first prompt, or ''. */
export function taskInTranscript(file = ''): string {
  const head = orWithout(() => readHead(file, HEAD_BYTES));
  const texts = (head ?? '').split('\n').flatMap(textsIn);
  // The agents send their own context in the user's name too.
  return taskOf(
    texts.filter((text) => typeof text === 'string').find((text) => !/^\s*(?:<|# AGENTS\.md)/.test(text)) ?? '',
  );
}
