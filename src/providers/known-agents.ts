import type { KnownAgents } from '../model/ethos.ts';
import { AGENTS, DEFAULT_AGENTS, HEADLESS_AGENTS } from './all.ts';
import { DEFAULT_MARKERS } from './markers.ts';
import { ROOT_FILES } from './root-docs.ts';

/** To hand to source/, which lies below the providers. */
export const KNOWN_AGENTS: KnownAgents = {
  names: AGENTS,
  defaults: DEFAULT_AGENTS,
  headless: HEADLESS_AGENTS,
  markers: DEFAULT_MARKERS,
  rootFiles: ROOT_FILES,
};
