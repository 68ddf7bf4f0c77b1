// Keeps each worktree's compiled policy beside the runtime, and compiles it again when a source has changed.
import path from 'node:path';
import { stateDirectory, worktreeName, type Repository } from '../git/repository.ts';
import { readFromTree } from '../git/trees.ts';
import { BUNDLE_VERSION, type Bundle, type NamedInputs } from '../model/bundle.ts';
import { describeProblem, EthosError } from '../model/errors.ts';
import type { LoadOptions } from '../source/load.ts';
import { SOURCE_VARIABLES } from '../source/names.ts';
import { fileStamp, isInside, orWithout, readDisposableJson, statIfExists, writeAtomically } from '../system/files.ts';
import { build } from '../system/package.ts';
import { storeIdleAnswers } from './idle.ts';

interface Stored {
  version: number;
  /** Everything but the source files that the bundle depends on. */
  key: string;
  /** Named with flags on the last `generate`, and used by the hooks from then on. Relative when inside the repository. */
  inputs: NamedInputs;
  stamps: string[];
  bundle: Bundle;
}

export interface Policy {
  bundle: Bundle;
  /** Set when the sources no longer compile, and `bundle` is the last one that did. */
  broken?: EthosError;
}

const fileOf = (repository: Repository): string =>
  path.join(stateDirectory(repository), 'bundles', `${worktreeName(repository)}.json`);
const keyOf = ({ root }: Repository): string =>
  JSON.stringify([build.id, root, ...SOURCE_VARIABLES.map((name) => process.env[name])]);

function readStored(repository: Repository): Stored | undefined {
  const stored = readDisposableJson<Stored | null>(fileOf(repository));
  return stored?.version === BUNDLE_VERSION && Array.isArray(stored.bundle?.sources) ? stored : undefined;
}

export const storedInputs = (repository: Repository): NamedInputs => readStored(repository)?.inputs ?? {};

/** `since` is when the sources were read: one that changed after that counts as stale. */
export function storeBundle(repository: Repository, bundle: Bundle, named: NamedInputs, since: number): void {
  const { root } = repository;
  const inputs = Object.fromEntries(
    Object.entries(named).map(([role, file]: [string, string | undefined]) => [
      role,
      file && isInside(file, root) ? path.relative(root, file) : file,
    ]),
  );
  const stamps = bundle.sources.map((file) =>
    Math.floor(statIfExists(file)?.ctimeMs ?? 0) > since ? 'stale' : fileStamp(file),
  );
  const stored: Stored = { version: BUNDLE_VERSION, key: keyOf(repository), inputs, stamps, bundle };
  // Where .git is read-only or full, each run compiles for itself.
  orWithout(() => {
    writeAtomically(fileOf(repository), JSON.stringify(stored));
    if (!stamps.includes('stale')) storeIdleAnswers(repository, bundle);
  });
}

export async function compileFresh(root: string, options: LoadOptions = {}): Promise<Bundle> {
  const [{ loadSources }, { compileBundle }, { proveRules }] = await Promise.all([
    import('../source/load.ts'),
    import('../compile/bundle.ts'),
    import('../compile/prove-rules.ts'),
  ]);
  const sources = loadSources(root, options);
  await proveRules(sources);
  return compileBundle(sources);
}

/** The sources of a commit, on which neither the working tree nor the environment has a say. Without one, the shipped ones. */
export function optionsAt(root: string, commit: string | undefined): LoadOptions {
  const read = (file: string): Buffer | undefined =>
    commit && isInside(file, root) ? readFromTree(root, commit, path.relative(root, file)) : undefined;
  return { read, env: {} };
}

/** A policy that is read from a commit, and how. */
export interface PolicySource {
  commit: string;
  options: LoadOptions;
}

export const sourceAt = (root: string, commit: string): PolicySource => ({ commit, options: optionsAt(root, commit) });

export const bundleAt = ({ root }: Repository, commit: string | undefined): Promise<Bundle> =>
  compileFresh(root, optionsAt(root, commit));

export async function loadPolicy(repository: Repository): Promise<Policy> {
  const stored = readStored(repository);
  const isFresh =
    stored?.key === keyOf(repository) &&
    stored.bundle.sources.every((file, index) => fileStamp(file) === stored.stamps[index]);
  if (isFresh) return { bundle: stored.bundle };
  try {
    const since = Date.now();
    const bundle = await compileFresh(repository.root, stored?.inputs);
    storeBundle(repository, bundle, stored?.inputs ?? {}, since);
    return { bundle };
  } catch (error) {
    // A new worktree has no bundle of its own yet.
    const last = stored ?? readStored({ ...repository, gitDir: repository.commonDir });
    if (!last || !(error instanceof EthosError)) throw error;
    return { bundle: last.bundle, broken: error };
  }
}

/** Only the first problem, since an agent reads this on every call. */
export function brokenPolicyWarning({ problems }: EthosError): string {
  const lead = 'ethos: the policy no longer compiles, so the last good one applies. Tell the user.';
  return [lead, ...problems.slice(0, 1).map(describeProblem)].join('\n');
}

/** For the gate, which must not pass a change under a policy that it could not read. */
export async function currentBundle(repository: Repository): Promise<Bundle> {
  const { bundle, broken } = await loadPolicy(repository);
  if (broken) throw broken;
  return bundle;
}
