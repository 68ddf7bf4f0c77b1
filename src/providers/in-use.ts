// Which agents a repository or its user works with.
import fs from 'node:fs';
import path from 'node:path';
import { homeFolder, type Invocation } from '../system/invocation.ts';
import { findProgram, foldersOnPath } from '../system/programs.ts';
import { ALL_PROVIDERS, type AgentName } from './all.ts';
import type { Provider } from './provider.ts';

function isInUse(invocation: Invocation, root: string, { name, signs, environment, places }: Provider): boolean {
  const { env } = invocation;
  const holdsAny = (folder: string, names: string[]): boolean =>
    names.some((each) => fs.existsSync(path.join(folder, each)));
  const variables = [...environment.markers, ...Object.keys(places.movedSettings)];
  return (
    holdsAny(root, signs.inRepository) ||
    holdsAny(homeFolder(invocation), signs.inHome) ||
    variables.some((variable) => env[variable]) ||
    findProgram(invocation, name, foldersOnPath(env)) !== undefined
  );
}

/** The answer differs from machine to machine, so nothing may be generated from it before it is in the config. */
export function agentsInUse(invocation: Invocation, root: string): AgentName[] {
  return ALL_PROVIDERS.filter((provider) => isInUse(invocation, root, provider)).map(({ name }) => name);
}
