// Lets fixers rewrite a snapshot, and says which blobs they changed.
import fs from 'node:fs';
import path from 'node:path';
import type { Fix } from '../../git/apply-fix.ts';
import { isRegular } from '../../git/changes.ts';
import type { Unchecked } from '../../model/finding.ts';
import { sha256 } from '../../system/builtins.ts';
import { isGarbled, lstatIfExists } from '../../system/files.ts';
import type { Adapter } from '../../tools/adapter.ts';
import type { Snapshot } from '../programs/snapshot.ts';
import type { Subject } from '../subject.ts';

const digestOf = (file: string): string => sha256(fs.readFileSync(file));

export interface Fixer {
  adapter: Adapter;
  files: string[];
}

/** Only the subject's own files count. `drafts` replace some of them first. A fixer that fails spoils every fix. */
export async function rewrittenBy(
  fixers: Fixer[],
  { tree, head, bases, change }: Subject,
  snapshot: Snapshot,
  drafts = new Map<string, Buffer>(),
): Promise<{ fixes: Fix[]; unchecked: Unchecked[] }> {
  // Through a link, a fixer would rewrite the user's own files.
  const place = snapshot.fill(tree(), head ?? bases()[0], { withSubmodules: false });
  const real = (file: string): string => path.join(place.directory, file);
  const changed = new Set(change.files.map((file) => file.path));
  const own = snapshot.checkout
    .entries()
    .filter((entry) => isRegular(entry) && changed.has(entry.path) && !isGarbled(place.directory, entry.path));
  // A blob with CRLF that an attribute would now convert gets another id without anybody's doing.
  const contents = new Map(own.map((entry) => [entry.path, digestOf(real(entry.path))]));
  for (const [file, bytes] of drafts) fs.writeFileSync(real(file), bytes);

  const unchecked: Unchecked[] = [];
  for (const { adapter, files } of fixers) unchecked.push(...((await adapter.fix?.(files, place)) ?? []));
  if (unchecked.length > 0) return { fixes: [], unchecked };

  const touched = own.filter(
    ({ path: file }) => lstatIfExists(real(file))?.isFile() && digestOf(real(file)) !== contents.get(file),
  );
  const oids = snapshot.checkout.store(touched.map((entry) => entry.path));
  const fixes = touched.map(({ path: file, mode, oid = '' }, index) => ({
    path: file,
    mode,
    from: oid,
    to: oids[index] ?? oid,
  }));
  return { fixes: fixes.filter(({ from, to }) => from !== to), unchecked };
}
