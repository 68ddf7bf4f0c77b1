// The sources that were named with flags on the last `generate`. The hooks use them from then on, in every worktree.
import fs from 'node:fs';
import path from 'node:path';
import { stateDirectory, worktreeName, worktreeRoots, type Repository } from '../git/repository.ts';
import { isCheckoutFile, isTracked } from '../git/sparse.ts';
import type { NamedInputs } from '../model/bundle.ts';
import { requireKnownVersion } from '../model/errors.ts';
import { RECORD_FILE } from '../model/markers.ts';
import { makeRoomFor } from '../system/cache-file.ts';
import { isInside, listIfExists, ignoringIoErrors, readDisposableJson, writeAtomically } from '../system/files.ts';
import { isTable, valueAt } from '../system/values.ts';

const VERSION = 1;
const ROLES = ['primary', 'repoEthos', 'repoConfig', 'config'] as const;

export const INPUTS_FOLDER = 'inputs';

const fileIn = (repository: Repository, folder: string, worktree: string): string =>
  path.join(stateDirectory(repository), folder, `${worktree}.json`);

const isEmpty = (inputs: NamedInputs): boolean => Object.keys(inputs).length === 0;

/** Applies `change` to each file. One for which it gives undefined is left out. */
function mapInputs(inputs: unknown, change: (file: string) => string | undefined): NamedInputs {
  const mapped: NamedInputs = {};
  for (const role of ROLES) {
    const file = valueAt(inputs, [role]);
    const changed = typeof file === 'string' ? change(file) : undefined;
    if (changed) mapped[role] = changed;
  }
  return mapped;
}

function inputsIn(stored: unknown): NamedInputs | undefined {
  const inputs = valueAt(stored, ['inputs']);
  return isTable(inputs) ? mapInputs(inputs, (file) => file) : undefined;
}

/**
 * What was named in this very worktree. Its bundle has a copy, which serves when the record is damaged or, as in
 * release 0.1, missing. `bundle` is that file's content, where it has been read already.
 */
export function ownInputs(repository: Repository, worktree: string, bundle?: unknown): NamedInputs | undefined {
  const file = fileIn(repository, INPUTS_FOLDER, worktree);
  const stored = fs.existsSync(file) ? readDisposableJson<unknown>(file) : undefined;
  requireKnownVersion(file, valueAt(stored, ['version']), VERSION);
  const recorded = inputsIn(stored);
  if (recorded) return recorded;
  const copy = inputsIn(bundle ?? readDisposableJson<unknown>(fileIn(repository, 'bundles', worktree)));
  return copy && !isEmpty(copy) ? copy : undefined;
}

/** Those of the main checkout, or else of any worktree that has some. */
function inheritedInputs(repository: Repository): NamedInputs {
  const folder = path.join(stateDirectory(repository), INPUTS_FOLDER);
  // Every hook comes here, and asking first is cheaper than the error for a missing folder.
  const recorded = fs.existsSync(folder) ? listIfExists(folder) : [];
  const others = ['main', ...recorded.map((name) => path.basename(name, '.json'))].filter(
    (name) => name !== worktreeName(repository),
  );
  for (const worktree of others) {
    const inputs = ownInputs(repository, worktree);
    if (inputs) return inputs;
  }
  return {};
}

/** Git brings no copy of an untracked file into a new worktree. */
function untrackedElsewhere(repository: Repository, file: string): string | undefined {
  const copies = worktreeRoots(repository).map((root) => path.resolve(root, file));
  return copies.find((copy) => fs.existsSync(copy) && !isTracked(repository.invocation, copy));
}

/** A branch from before the file was named goes without it. Any other missing file is left for the loader to report. */
export function effectiveInputs(repository: Repository, bundle?: unknown): NamedInputs {
  const { root } = repository;
  const own = ownInputs(repository, worktreeName(repository), bundle);
  return mapInputs(own ?? inheritedInputs(repository), (file) => {
    if (path.isAbsolute(file) || isCheckoutFile(repository.invocation, path.join(root, file))) return file;
    if (!isCheckoutFile(repository.invocation, path.join(root, RECORD_FILE))) return undefined;
    return own ? file : untrackedElsewhere(repository, file);
  });
}

/** Paths inside the working tree are kept relative, so that they hold in another worktree and after a move. */
export function storeInputs(repository: Repository, named: NamedInputs): void {
  const { root } = repository;
  const worktree = worktreeName(repository);
  const inputs = mapInputs({ ...named }, (file) => (isInside(file, root) ? path.relative(root, file) : file));
  const hasNothingToReplace = !ownInputs(repository, worktree) && isEmpty(inheritedInputs(repository));
  if (isEmpty(inputs) && hasNothingToReplace) return;
  const file = fileIn(repository, INPUTS_FOLDER, worktree);
  const text = `${JSON.stringify({ version: VERSION, inputs })}\n`;
  ignoringIoErrors(() => {
    makeRoomFor(file);
    writeAtomically(file, text);
  });
}
