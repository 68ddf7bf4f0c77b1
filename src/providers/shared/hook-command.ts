import type { Moment } from '../request.ts';

/** Recognises ethos's handlers in a settings file. */
export const HOOK_SIGNATURE = 'ethos_dir=';

/**
 * The command in an agent's settings. It holds no absolute path, does nothing where ethos is not installed, and turns
 * every failure into exit 1, which no agent takes for a denial. Codex trusts a hash of it, so it must never change.
 * `moment` tells hooks/run.sh which event it is, without its reading the payload.
 */
export function hookCommand(name: string, moment: Moment = 'before'): string {
  const args = moment === 'before' ? name : `${name} ${moment}`;
  return [
    `${HOOK_SIGNATURE}.git/coding-ethos-hooks`,
    '[ -d "$ethos_dir" ] || ethos_dir=$(git rev-parse --git-common-dir 2>/dev/null)/coding-ethos-hooks',
    `[ ! -f "$ethos_dir/run" ] || sh "$ethos_dir/run" agent-hook ${args} || exit 1`,
  ].join('; ');
}
