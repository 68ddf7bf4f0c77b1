// The answer that Claude Code and Codex share. Codex discards one that has a field it does not know.
import type { Decision } from '../../model/decision.ts';
import type { Table } from '../../system/values.ts';

/** `rewritten` holds the provider's own fields for a rewrite. */
export function preToolUse({ verdict, message }: Decision, rewritten: Table | undefined): Table | undefined {
  const fields =
    verdict === 'deny'
      ? { permissionDecision: 'deny', permissionDecisionReason: reasonOf(message) }
      : (rewritten ?? message) && { ...rewritten, additionalContext: message };
  return fields ? { hookSpecificOutput: { hookEventName: 'PreToolUse', ...fields } } : undefined;
}

/** Codex runs a call that is denied without a reason. */
export const reasonOf = (message: string | undefined): string => message?.trim() || 'ethos denied this call.';
