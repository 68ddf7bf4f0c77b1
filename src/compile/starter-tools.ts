// The tools that `ethos init` turns on: those that are installed and that the repository has files for.
import path from 'node:path';
import type { Sources } from '../source/load.ts';
import { globsToRegex } from '../source/patterns.ts';
import { toolCatalog, type CatalogTool } from '../source/tool-catalog.ts';
import { childProcess } from '../system/builtins.ts';
import { readTextIfExists } from '../system/files.ts';
import type { Invocation } from '../system/invocation.ts';
import { unique } from '../system/values.ts';
import { SHIM } from '../tools/fingerprint.ts';
import { findTool, projectBins } from '../tools/installed.ts';
import { programOf } from '../tools/invocations.ts';
import { configIn, projectFinder, upFrom } from '../tools/projects.ts';
import { projectFiles } from './tools/languages.ts';

type Mode = 'block' | 'warn' | 'off';

/** A shell exits with 126 for a program that it cannot run, and with 127 for one that it cannot find. */
const LOWEST_CANNOT_RUN_STATUS = 126;

/** pyenv and asdf keep a shim for a program that only another version has. It answers as a shell does to an unknown command. */
function canStart(program: string | undefined, cwd: string, env: NodeJS.ProcessEnv): boolean {
  if (!program || !SHIM.test(program)) return program !== undefined;
  const { status } = childProcess().spawnSync(program, ['--version'], { cwd, env, stdio: 'ignore', timeout: 20_000 });
  return status !== null && status < LOWEST_CANNOT_RUN_STATUS;
}

function canLoad({ project = [], unusable_project }: CatalogTool, folder: string): boolean {
  if (!unusable_project) return true;
  const unusable = new RegExp(unusable_project, 'm');
  return !project.some((name) => unusable.test(readTextIfExists(path.join(folder, name)) ?? ''));
}

function modeFor(
  invocation: Invocation,
  tool: CatalogTool,
  files: string[],
  root: string,
  env: NodeJS.ProcessEnv,
): Mode | undefined {
  const kinds = new RegExp(globsToRegex(tool.files) ?? '', 's');
  const projectOf = projectFinder(root, tool);
  const own = files.filter((file) => kinds.test(file) && (!tool.needs_project || projectOf(file)));
  const folders = unique(own.map((file) => projectOf(file) ?? '.'));
  const place = { directory: root, root, env };
  const isInstalled = (folder: string): boolean => {
    const { program } = findTool(
      invocation,
      programOf(tool),
      tool,
      projectBins(invocation, place, folder),
      folder,
      place,
    );
    return canStart(program, path.join(root, folder), env);
  };
  if (folders.length === 0 || !folders.every(isInstalled)) return undefined;
  if (!folders.every((folder) => canLoad(tool, path.join(root, folder)))) return undefined;
  const configs = unique(own.flatMap((file) => upFrom(path.dirname(file)))).flatMap(
    (folder) => configIn(path.join(root, folder), tool) ?? [],
  );
  const usable = new RegExp(tool.usable_config ?? '', 'm');
  if (configs.length > 0) return configs.every(({ text }) => usable.test(text)) ? 'block' : undefined;
  // Mere warnings are not worth a wait for the whole project at every commit.
  return tool.unconfigured === 'warn' && tool.scope === 'project' ? 'off' : tool.unconfigured;
}

/** A tool that would judge by settings which the team did not choose warns at most, unless the profile is strict. */
export function fittingTools(
  invocation: Invocation,
  sources: Sources,
  isStrict: boolean,
  env: NodeJS.ProcessEnv,
): Record<string, Mode> {
  const files = projectFiles(invocation, sources);
  const modes = Object.entries(toolCatalog()).flatMap(([name, tool]): [string, Mode][] => {
    const mode = modeFor(invocation, tool, files, sources.root, env);
    return mode ? [[name, isStrict ? 'block' : mode]] : [];
  });
  return Object.fromEntries(modes);
}
