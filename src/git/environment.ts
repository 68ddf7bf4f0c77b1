// Undoes what an agent's shell, or a rewrite, has done to git's environment.
import path from 'node:path';
import { STATE_FOLDER } from './repository.ts';

/** So that `git` is the real one again. */
export function dropShimFromPath(env: NodeJS.ProcessEnv): void {
  if (!env.PATH?.includes(STATE_FOLDER)) return;
  env.PATH = env.PATH.split(path.delimiter)
    .filter((folder) => !path.resolve(folder).endsWith(`/${STATE_FOLDER}/bin`))
    .join(path.delimiter);
}

/** Gemini's shell empties core.hooksPath in a numbered list of settings. The entry is renamed, to leave no gap. */
export function switchHooksOn(env: NodeJS.ProcessEnv): void {
  for (const [name, key] of Object.entries(env)) {
    const index = /^GIT_CONFIG_KEY_(\d+)$/.exec(name)?.[1];
    if (index && key?.toLowerCase() === 'core.hookspath' && !env[`GIT_CONFIG_VALUE_${index}`])
      env[name] = 'ethos.unused';
  }
}
