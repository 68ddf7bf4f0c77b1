import { readCheckoutFile } from '../git/sparse.ts';
import { KNOWN_AGENTS } from '../providers/known-agents.ts';
import { loadSources, type LoadOptions, type Sources } from '../source/load.ts';
import type { Invocation } from '../system/invocation.ts';

/** The sources of a working tree, with those that a sparse checkout leaves off the disk. */
export function loadCheckoutSources(invocation: Invocation, root: string, options: LoadOptions = {}): Sources {
  const { env = invocation.env, read = (file: string) => readCheckoutFile(invocation, file) } = options;
  return loadSources(root, KNOWN_AGENTS, { ...options, env, read });
}
