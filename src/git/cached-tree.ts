// Reads the tree that an index stands for from the index's own cache, which `git commit` fills before it runs a hook.

const HASH_BYTES = [20, 32];

/** Whether the extensions from `start` on, each a name, a size and data, end where the checksum begins. */
function endsWithChecksum(index: Buffer, start: number, hashBytes: number): boolean {
  const end = index.length - hashBytes;
  let at = start;
  while (at + 8 <= end && /^[A-Za-z]{4}$/.test(index.toString('latin1', at, at + 4)))
    at += 8 + index.readUInt32BE(at + 4);
  return at === end;
}

/** Undefined where the cache is absent or out of date. Its first record is `\0ENTRIES SUBTREES\n` and the root's id. */
export function cachedTree(index: Buffer): string | undefined {
  const start = index.lastIndexOf('TREE');
  if (start < 12) return undefined;
  const [record, entries] = /^\0(\d+) \d+\n/.exec(index.toString('latin1', start + 8, start + 40)) ?? [];
  const [hashBytes, ...others] = HASH_BYTES.filter((bytes) => endsWithChecksum(index, start, bytes));
  if (!record || !hashBytes || others.length > 0 || Number(entries) !== index.readUInt32BE(8)) return undefined;
  const id = start + 8 + record.length;
  return index.toString('hex', id, id + hashBytes);
}
