// A hook's payload, in any of its spellings: a provider's own, the neutral one, or with a nested `tool_call`.
import { UsageError } from '../model/errors.ts';
import { isTable, parseJson, type Table } from '../system/values.ts';

/** `before` and `after` are relative to a tool call. `other` is any event at which ethos has nothing to do. */
export type Moment = 'before' | 'after' | 'prompt' | 'stop' | 'compact' | 'resume' | 'other';

export interface Request {
  moment: Moment;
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

const parsed = (text: string): unknown => parseJson(text.replace(/^\uFEFF/, ''));

/** Model APIs hand arguments over as JSON text, or as bare text for a tool that takes one argument. */
function inputOf(holders: Table[]): Table {
  const value = holders
    .flatMap((holder) => INPUT_KEYS.map((key) => holder[key]))
    .find((candidate) => isTable(candidate) || typeof candidate === 'string');
  const input = typeof value === 'string' ? parsed(value) : value;
  return isTable(input) ? input : { command: value };
}

const MOMENTS = new Map<string, Moment>([
  ['', 'before'],
  ['pretooluse', 'before'],
  ['beforetool', 'before'],
  ['posttooluse', 'after'],
  ['posttoolusefailure', 'after'],
  ['aftertool', 'after'],
  ['userpromptsubmit', 'prompt'],
  ['beforeagent', 'prompt'],
  ['stop', 'stop'],
  ['afteragent', 'stop'],
  ['precompact', 'compact'],
]);

/** hooks/run.sh ends the two idle events here before Node starts. */
function momentOf(eventName: string, { source, trigger }: Table): Moment {
  const name = eventName.replaceAll('_', '').toLowerCase();
  if (name === 'sessionstart') return source === 'compact' || source === 'resume' ? 'resume' : 'other';
  // Gemini sends this before every request, and only the user's own command is sure to compact.
  if (name === 'precompress') return trigger === 'manual' ? 'compact' : 'other';
  return MOMENTS.get(name) ?? 'other';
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
  return {
    moment: momentOf(eventName, payload),
    eventName,
    tool: textAt(payload, ...TOOL_KEYS) ?? textAt(nested, 'name', ...TOOL_KEYS) ?? '',
    input: inputOf([payload, nested]),
    payload,
  };
}
