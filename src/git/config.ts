import type { Worktree } from './repository.ts';
import { askGit, fieldsOf } from './run.ts';

export interface ConfigValue {
  scope: string;
  value: string;
}

/** The value in effect and the scope that set it. Values handed down by a parent git or an agent's shell do not count. */
export function storedConfig(worktree: Worktree, key: string): ConfigValue | undefined {
  const env = { GIT_CONFIG_COUNT: undefined, GIT_CONFIG_PARAMETERS: undefined };
  const [scope, value] = fieldsOf(askGit(worktree, ['config', '--show-scope', '-z', '--get', key], { env }) ?? '');
  return scope === undefined || value === undefined ? undefined : { scope, value };
}
