// A hook's payload, in any of its spellings: a provider's own, the neutral one, or with a nested `tool_call`.
import { UsageError } from '../model/errors.ts';
import { isTable, type Table } from '../system/values.ts';

export interface Request {
  /** Relative to the tool call. `other` is any event that is not about one. */
  moment: 'before' | 'after' | 'other';
  eventName: string;
  tool: string;
  input: Table;
  payload: Table;
}

const EVENT_KEYS = ['hook_event_name', 'hookEventName', 'event', 'event_name'];
const TOOL_KEYS = ['tool_name', 'toolName', 'tool'];
const INPUT_KEYS = ['tool_input', 'toolInput', 'input', 'arguments', 'args', 'parameters'];

/** The first of `keys` that holds text. */
export function textAt(table: Table, ...keys: string[]): string | undefined {
  return keys.map((key) => table[key]).find((value) => typeof value === 'string');
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    return undefined;
  }
}

/** Model APIs hand arguments over as JSON text, or as bare text for a tool that takes one argument. */
function inputOf(holders: Table[]): Table {
  const value = holders
    .flatMap((holder) => INPUT_KEYS.map((key) => holder[key]))
    .find((candidate) => isTable(candidate) || typeof candidate === 'string');
  const input = typeof value === 'string' ? parsed(value) : value;
  return isTable(input) ? input : { command: value };
}

export function parseRequest(text: string): Request {
  const payload = parsed(text);
  if (!isTable(payload))
    throw new UsageError({
      message: "the hook's input is not a JSON object",
      fix: "Give the agent's hook payload on standard input.",
    });
  const nested = [payload.tool_call, payload.toolCall, payload.tool].find(isTable) ?? {};
  const eventName = textAt(payload, ...EVENT_KEYS) ?? '';
  const isBefore = /^(?:pre_?tool_?use|before_?tool|)$/i.test(eventName);
  return {
    moment: isBefore ? 'before' : /^(?:post_?tool_?use|after_?tool)$/i.test(eventName) ? 'after' : 'other',
    eventName,
    tool: textAt(payload, ...TOOL_KEYS) ?? textAt(nested, 'name', ...TOOL_KEYS) ?? '',
    input: inputOf([payload, nested]),
    payload,
  };
}
