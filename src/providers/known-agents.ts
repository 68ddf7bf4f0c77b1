import type { KnownAgents } from '../model/ethos.ts';
import { AGENTS, ALL_PROVIDERS, DEFAULT_AGENTS, HEADLESS_AGENTS } from './all.ts';
import { DEFAULT_MARKERS } from './markers.ts';
import { ROOT_FILES } from './root-docs.ts';

/** To hand to source/ and shell/, which lie below the providers. */
export const KNOWN_AGENTS: KnownAgents = {
  names: AGENTS,
  defaults: DEFAULT_AGENTS,
  headless: HEADLESS_AGENTS,
  markers: DEFAULT_MARKERS,
  rootVariables: ALL_PROVIDERS.flatMap(({ environment }) => environment.rootVariables),
  rootFiles: ROOT_FILES,
};
