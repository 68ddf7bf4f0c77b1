// What a remembered pass of a tool depends on, besides the files in the repository.
import path from 'node:path';
import { fileStamp, resolveLinks } from '../system/files.ts';
import type { Invocation } from '../system/invocation.ts';
import { machine } from '../system/machine.ts';
import { unique } from '../system/values.ts';
import type { Place } from './adapter.ts';
import { projectsOf, type ToolCheck } from './invocations.ts';
import { configIn, upFrom } from './projects.ts';

/** A version manager's shim stays the same when the version behind it changes. */
export const SHIM = /\/(?:shims|\.volta\/bin|snap\/bin)\//;

export function fingerprintOf(invocation: Invocation, job: ToolCheck, files: string[], place: Place): string {
  const { user_configs = [], variables, unless } = job.tool.cache ?? {};
  const { env, directory } = place;
  const projects = projectsOf(invocation, job, files, place);
  const folders = unique(projects.flatMap(({ folder }) => upFrom(folder)));
  const configs = folders.map((folder) => configIn(path.join(directory, folder), job.tool)?.text ?? '');
  const programs = unique(projects.map(({ program = '' }) => program)).sort();
  const readsMore = unless && configs.some((text) => new RegExp(unless, 'm').test(text));
  const settings = Object.keys(env).filter((name) => variables && name.startsWith(variables));
  if (readsMore || settings.length > 0 || programs.some((program) => SHIM.test(program)))
    return `unknown ${machine.pid} ${Date.now()}`;
  const homes = env.HOME ? [env.HOME, env.XDG_CONFIG_HOME || path.join(env.HOME, '.config')] : [];
  const outside = homes.flatMap((home) => user_configs.map((name) => path.join(home, name)));
  return [...programs, ...outside].map((file) => file && `${resolveLinks(file)} ${fileStamp(file)}`).join('\n');
}
