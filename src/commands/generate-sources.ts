// Finds, and on request imports, the sources that one run of the generator works from.
import path from 'node:path';
import { findPrimary, namedInputs, type RepoOption } from '../bundle/target.ts';
import { loadCheckoutSources } from '../compile/checkout-sources.ts';
import { readCheckoutFile } from '../git/sparse.ts';
import type { NamedInputs } from '../model/bundle.ts';
import { UsageError } from '../model/errors.ts';
import type { Sources } from '../source/load.ts';
import { OVERLAY_NAMES, PRIMARY_NAMES } from '../source/names.ts';
import { absolutePath, type Invocation } from '../system/invocation.ts';
import type { GenerateFlags } from './cli/generate-flags.ts';

export interface FoundSources {
  sources: Sources;
  /** What the hooks could not find from the root alone. */
  inputs: NamedInputs;
  /** When the sources were read. */
  since: number;
}

/** An overlay may override principles of an ethos that is kept elsewhere, and linter settings do not need it. */
function readAllButOverlay(invocation: Invocation, file: string): Buffer | undefined {
  const isOverlay = (OVERLAY_NAMES as readonly string[]).includes(path.basename(file));
  return isOverlay ? undefined : readCheckoutFile(invocation, file);
}

export async function findSources(
  invocation: Invocation,
  root: string,
  options: GenerateOptions,
  needsEthos: boolean,
): Promise<FoundSources> {
  const { asCodingEthos, seedFromMarkdown, force } = options;
  const inputs = namedInputs(invocation, options);
  // coding-ethos looks in the working directory first.
  const preferredFolder = asCodingEthos ? invocation.directory : root;
  const otherFolder = asCodingEthos ? root : invocation.directory;
  const searched = seedFromMarkdown === undefined ? [preferredFolder, otherFolder] : [preferredFolder];
  let primary = inputs.primary ?? findPrimary(searched);
  if (seedFromMarkdown !== undefined) {
    primary ??= path.join(preferredFolder, PRIMARY_NAMES[0]);
    const { importMarkdown } = await import('./import.ts');
    importMarkdown(invocation, absolutePath(invocation, seedFromMarkdown), primary, { force });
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
    invocation,
    root,
    lacksEthos ? { ...inputs, repoEthos: undefined, read: (file) => readAllButOverlay(invocation, file) } : inputs,
  );
  return { sources, inputs, since };
}

export interface GenerateOptions extends RepoOption, NamedInputs, GenerateFlags {
  check?: boolean;
  dryRun?: boolean;
  force?: boolean;
  /** Find the repository and the ethos as coding-ethos does. */
  asCodingEthos?: boolean;
}
