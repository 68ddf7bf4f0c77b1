// Questions that are put to git on behalf of an agent's command, before that command is allowed to run.
import type { Invocation } from '../system/invocation.ts';
import { runGit } from './run.ts';

const SAFE = ['-c', 'core.fsmonitor=false', '-c', 'core.quotePath=false', '-c', 'color.ui=false', '--no-pager'];

/** Git's output, with pathspecs read as the command would have them read. Undefined when git says no. */
export function probe(
  invocation: Invocation,
  cwd: string,
  args: readonly string[],
  maxBytes?: number,
): string | undefined {
  const env = {
    GIT_LITERAL_PATHSPECS: '0',
    GIT_NO_LAZY_FETCH: '1',
    LC_ALL: 'C',
    GIT_DIR: undefined,
    GIT_WORK_TREE: undefined,
  };
  const result = runGit({ root: '/', invocation }, ['-C', cwd, ...SAFE, ...args], { env, maxBytes });
  return result.ok ? result.stdout.toString() : undefined;
}

/** The commit or tree that `revision` names. */
export function resolveRevision(invocation: Invocation, cwd: string, revision: string): string | undefined {
  return probe(invocation, cwd, [
    'rev-parse',
    '--quiet',
    '--verify',
    '--end-of-options',
    revision === '-' ? '@{-1}' : revision,
  ])?.trim();
}
