// Undoes what an agent's shell, or a rewrite, has done to git's environment.
import path from 'node:path';
import { STATE_FOLDER } from './repository.ts';

/** So that `git` is the real one again. */
export function withoutShim(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  if (!env.PATH?.includes(STATE_FOLDER)) return env;
  const isShimFolder = (folder: string): boolean => path.resolve(path.sep, folder).endsWith(`/${STATE_FOLDER}/bin`);
  const folders = env.PATH.split(path.delimiter).filter((folder) => !isShimFolder(folder));
  return { ...env, PATH: folders.join(path.delimiter) };
}

/** Gemini's shell empties core.hooksPath in a numbered list of settings. The entry is renamed, to leave no gap. */
export function withHooksOn(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const changed = { ...env };
  for (const [name, key] of Object.entries(env)) {
    const index = /^GIT_CONFIG_KEY_(\d+)$/.exec(name)?.[1];
    if (index && key?.toLowerCase() === 'core.hookspath' && !env[`GIT_CONFIG_VALUE_${index}`])
      changed[name] = 'ethos.unused';
  }
  return changed;
}

/** The names that `git rev-parse --local-env-vars` lists, and the others that git sets for a hook. */
const REPOSITORY_VARIABLE =
  /^GIT_(?:ALTERNATE_OBJECT_DIRECTORIES|CONFIG(?:_PARAMETERS|_COUNT)?|OBJECT_DIRECTORY|DIR|(?:IMPLICIT_)?WORK_TREE|GRAFT_FILE|INDEX_FILE|NO_REPLACE_OBJECTS|REPLACE_REF_BASE|(?:INTERNAL_SUPER_)?PREFIX|SHALLOW_FILE|COMMON_DIR|QUARANTINE_PATH|NAMESPACE|REFLOG_ACTION|AUTHOR_DATE)$/;

/** For other programs. With these variables, their git commands would act on the user's repository wherever they ran. */
export function withoutRepository(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(
    Object.entries(env).map(([name, value]) => [name, REPOSITORY_VARIABLE.test(name) ? undefined : value]),
  );
}
