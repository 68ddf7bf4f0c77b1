import type { ToolCall } from '../model/tool-call.ts';

/** An agent's hook call, with its provider's spellings removed. */
export interface Event {
  /** Where the call would run. */
  cwd: string;
  call: ToolCall;
}

export interface ToolResult {
  output: string;
  /** Absent where the provider does not say. */
  isFailed?: boolean;
}
