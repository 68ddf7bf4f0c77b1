import type { Decision } from '../model/decision.ts';
import type { AgentName } from '../model/ethos.ts';
import type { Table } from '../system/values.ts';
import type { ToolResult } from '../model/event.ts';
import type { ToolReader } from './shared/tools.ts';
import type { Moment } from './request.ts';
import type { Routing } from '../agent/guard/rewrite.ts';

/** Everything that is particular to one agent CLI. */
export interface Provider {
  name: AgentName;
  title: string;
  /** The project's settings file, from the repository's root. */
  settingsFile: string;
  /** The file belongs to one person, and is kept out of git. */
  isPersonal?: boolean;
  /** The hook group to install under each event. None has a matcher, so that every tool is seen. */
  hooks: Record<string, Table>;
  /** What the user has to do before the hooks run. */
  toActivate: string;
  /** By the provider's name for each. */
  tools: Record<string, ToolReader>;
  /** The answer before a tool runs with `input`. Undefined to print nothing. */
  answer(decision: Decision, input: Table): Table | undefined;
  /** The command with its git routed through ethos. Undefined to leave it alone. */
  route(routing: Routing): string | undefined;
  /** From the payload after a tool. */
  resultOf(payload: Table): ToolResult;
  /** It passes a warning to its model only once the tool has run. */
  holdsWarnings?: boolean;
}

/** Recognises ethos's handlers in a settings file. */
export const HOOK_SIGNATURE = 'ethos_dir=';

/**
 * The command in an agent's settings. It holds no absolute path, does nothing where ethos is not installed, and turns
 * every failure into exit 1, which no agent takes for a denial. Codex trusts a hash of it, so it must never change.
 * `moment` tells hooks/run.sh which event it is, without its reading the payload.
 */
export function hookCommand(name: AgentName, moment: Moment = 'before'): string {
  const args = moment === 'before' ? name : `${name} ${moment}`;
  return [
    `${HOOK_SIGNATURE}.git/coding-ethos-hooks`,
    '[ -d "$ethos_dir" ] || ethos_dir=$(git rev-parse --git-common-dir 2>/dev/null)/coding-ethos-hooks',
    `[ ! -f "$ethos_dir/run" ] || sh "$ethos_dir/run" agent-hook ${args} || exit 1`,
  ].join('; ');
}
