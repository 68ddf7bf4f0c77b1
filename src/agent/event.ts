// An agent's hook call, with its provider's spellings removed.
export type ToolCall = { kind: 'shell'; command: string } | { kind: 'other' };

export interface Event {
  /** Where the call would run. */
  cwd: string;
  call: ToolCall;
}
