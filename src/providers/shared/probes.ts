// For the doctor's probes. It is kept apart from answers.ts, whose answers it verifies.
import { valueAt, type Table } from '../../system/values.ts';
import type { Probe } from '../doctor.ts';

/** For an agent that sends a tool's name and input as `tool_name` and `tool_input`. */
export function shellPayload(event: string, tool: string): Probe['payload'] {
  return (cwd, command) => ({
    session_id: 'ethos-doctor',
    cwd,
    hook_event_name: event,
    tool_name: tool,
    tool_input: { command },
  });
}

/** The reason, when an agent would take `answer` to its PreToolUse event for a denial. */
export function preToolUseDenial({ hookSpecificOutput: output, decision, reason }: Table): unknown {
  const isForEvent = valueAt(output, ['hookEventName']) === 'PreToolUse';
  if (isForEvent && valueAt(output, ['permissionDecision']) === 'deny')
    return valueAt(output, ['permissionDecisionReason']);
  return decision === 'block' ? reason : undefined;
}
