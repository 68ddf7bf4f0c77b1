// A private copy of a tree, in which programs run.
import fs from 'node:fs';
import path from 'node:path';
import { FileMode } from '../../git/changes.ts';
import { Checkout } from '../../git/checkout.ts';
import { withoutRepository } from '../../git/environment.ts';
import type { Repository } from '../../git/repository.ts';
import { lstatIfExists, readDisposableJson, resolveLinks } from '../../system/files.ts';
import { mirror } from '../../system/mirror.ts';
import type { Place } from '../../tools/adapter.ts';
import { makeLinks } from './links.ts';
import { claimSlot, releaseSlot } from './slots.ts';

/** Worth seconds on every run. The tools that own them notice a changed file by its size and its time in seconds. */
const TOOL_CACHES = ['.mypy_cache'];

export const workingTree = ({ root }: Repository): Place => ({
  directory: root,
  root,
  env: withoutRepository(process.env),
});

export class Snapshot {
  readonly checkout: Checkout;
  private readonly slot: string;

  /** Each `role` has a folder of its own, which stays close to the trees that it is used for. */
  constructor(
    private readonly repository: Repository,
    role: string,
    private readonly linked: string | undefined,
  ) {
    this.slot = claimSlot(repository, role);
    const directory = path.join(this.slot, 'tree', path.basename(repository.root));
    this.checkout = new Checkout(repository, directory, path.join(this.slot, 'index'));
  }

  /** Makes the folder hold exactly `tree`, whatever was done to it before. */
  fill(tree: string, head: string | undefined, { withSubmodules = true } = {}): Place {
    const { directory } = this.checkout;
    const record = path.join(this.slot, 'links.json');
    const stored = readDisposableJson<{ version: number; paths: string[] } | null>(record);
    // Git must never meet a link that leads to the user's files. Without the list of them, it all goes.
    for (const link of stored?.version === 1 ? stored.paths : ['.']) {
      const copy = path.join(directory, link);
      if (resolveLinks(path.dirname(copy)) === path.dirname(copy)) fs.rmSync(copy, { recursive: true, force: true });
    }
    const isSameSecond = Date.now() - (lstatIfExists(record)?.mtimeMs ?? 0) < 1100;
    const files = this.checkout.fill(tree, head, isSameSecond ? [] : TOOL_CACHES);

    const { root, env } = workingTree(this.repository);
    const entries = files.filter(({ mode }) => withSubmodules || mode !== FileMode.submodule);
    const { paths, pythonPath } = makeLinks({ root, directory }, entries, this.linked);
    // Rewriting a file in place would make the disk flush it.
    mirror(record, undefined);
    fs.writeFileSync(record, JSON.stringify({ version: 1, paths }));
    const patterns = paths.map((link) => `/${link.replace(/[\\*?[]/g, '\\$&')}\n`);
    mirror(path.join(directory, '.git/info/exclude'), patterns.join(''));
    const PYTHONPATH = [...pythonPath, env.PYTHONPATH ?? []].flat().join(path.delimiter) || undefined;
    // `uv run` would otherwise install the snapshot into the user's environment.
    return { directory, root, env: { ...env, PYTHONPATH, UV_NO_SYNC: '1' } };
  }

  release(): void {
    releaseSlot(this.slot);
  }
}
