// Finds, and on request imports, the sources that one run of the generator works from.
import path from 'node:path';
import { loadCheckoutSources } from '../compile/checkout-sources.ts';
import { readCheckoutFile } from '../git/sparse.ts';
import type { NamedInputs } from '../model/bundle.ts';
import { UsageError } from '../model/errors.ts';
import type { Sources } from '../source/load.ts';
import { OVERLAY_NAMES, PRIMARY_NAMES } from '../source/names.ts';
import type { GenerateOptions } from './generate.ts';
import { findPrimary, namedInputs } from './shared/target.ts';

export interface FoundSources {
  sources: Sources;
  /** What the hooks could not find from the root alone. */
  inputs: NamedInputs;
  /** When the sources were read. */
  since: number;
}

/** An overlay may override principles of an ethos that is kept elsewhere, and linter settings do not need it. */
function readAllButOverlay(file: string): Buffer | undefined {
  const isOverlay = (OVERLAY_NAMES as readonly string[]).includes(path.basename(file));
  return isOverlay ? undefined : readCheckoutFile(file);
}

export async function findSources(root: string, options: GenerateOptions, needsEthos: boolean): Promise<FoundSources> {
  const { asCodingEthos, seedFromMarkdown, force } = options;
  const inputs = namedInputs(options);
  const [first, second] = asCodingEthos ? [process.cwd(), root] : [root, process.cwd()];
  let primary = inputs.primary ?? findPrimary(seedFromMarkdown === undefined ? [first, second] : [first]);
  if (seedFromMarkdown !== undefined) {
    primary ??= path.join(first, PRIMARY_NAMES[0]);
    const { importMarkdown } = await import('./import.ts');
    importMarkdown(path.resolve(seedFromMarkdown), primary, { force });
  }
  if (primary && primary !== findPrimary([root])) inputs.primary = primary;

  const lacksEthos = asCodingEthos && !primary;
  if (lacksEthos && needsEthos) {
    throw new UsageError({
      message: `found no ${PRIMARY_NAMES[0]} in the working directory or the repository`,
      fix: 'Name one with --primary, make one with --seed-from-markdown, or run "ethos generate" to use the shipped ethos.',
    });
  }
  const since = Date.now();
  const sources = loadCheckoutSources(
    root,
    lacksEthos ? { ...inputs, repoEthos: undefined, read: readAllButOverlay } : inputs,
  );
  return { sources, inputs, since };
}
