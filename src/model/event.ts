import type { ToolCall } from './tool-call.ts';

/** An agent's hook call, with its provider's spellings removed. */
export interface Event {
  /** Where the call would run. */
  cwd: string;
  call: ToolCall;
  /** For a call of the past, whose text may be on the disk by now: whether it wrote this trimmed line. */
  wrote?: (line: string) => boolean;
}

export interface ToolResult {
  output: string;
  /** Absent where the provider does not say. */
  isFailed?: boolean;
}
