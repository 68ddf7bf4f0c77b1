import { readCheckoutFile } from '../git/sparse.ts';
import { loadSources, type LoadOptions, type Sources } from '../source/load.ts';

/** The sources of a working tree, with those that a sparse checkout leaves off the disk. */
export function loadCheckoutSources(root: string, options: LoadOptions = {}): Sources {
  return loadSources(root, { ...options, read: options.read ?? readCheckoutFile });
}
