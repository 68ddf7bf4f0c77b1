// A hook's payload, with the parts that every agent sends picked out.
import type { Table } from '../system/values.ts';

/** `before` and `after` are relative to a tool call. `other` is any event at which ethos has nothing to do. */
export type Moment = 'before' | 'after' | 'prompt' | 'stop' | 'compact' | 'resume' | 'other';

export interface Request {
  moment: Moment;
  eventName: string;
  tool: string;
  input: Table;
  payload: Table;
}

/** The first of `keys` that holds text. */
export function textAt(table: Table, ...keys: string[]): string | undefined {
  return keys.map((key) => table[key]).find((value) => typeof value === 'string');
}
