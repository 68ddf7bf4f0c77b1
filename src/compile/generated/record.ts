// The committed list of generated files. It lets any clone tell a hand edit from an outdated file, and find leftovers.
// One line a file, so that git merges it well:
//   version 1
//   docs whole 3f2a… AGENTS.md
import path from 'node:path';
import { readCheckoutFile } from '../../git/sparse.ts';
import { requireKnownVersion } from '../../model/errors.ts';
import { RECORD_FILE, RECORD_LINE } from '../../model/markers.ts';
import type { FileGroup } from '../../model/plan.ts';
import type { Invocation } from '../../system/invocation.ts';
import { looseText } from '../../system/text.ts';
import { compareText } from '../../system/values.ts';

const VERSION = 1;
const VERSION_LINE = /^version (\d+)/m;

export interface RecordEntry {
  group: FileGroup;
  /**
   * whole: ethos owns the file. forced: likewise, and it may shadow the user's other settings.
   * blocks: ethos owns marked blocks. merged: an agent merged the generated text into the user's.
   */
  ownership: 'whole' | 'forced' | 'blocks' | 'merged';
  /** Of the generated text. There are two while the record itself holds a merge conflict. */
  digests: string[];
}

export type GeneratedRecord = Map<string, RecordEntry>;

export function readRecord(invocation: Invocation, root: string): GeneratedRecord {
  const bytes = readCheckoutFile(invocation, path.join(root, RECORD_FILE));
  const text = looseText(bytes) ?? '';
  const version = Number(VERSION_LINE.exec(text)?.[1] ?? VERSION);
  requireKnownVersion(RECORD_FILE, version, VERSION);
  const record: GeneratedRecord = new Map();
  for (const [, group, ownership, digest = '', file = ''] of text.matchAll(RECORD_LINE)) {
    record.set(file, { group, ownership, digests: [digest, ...(record.get(file)?.digests ?? [])] } as RecordEntry);
  }
  return record;
}

export function formatRecord(record: GeneratedRecord): string {
  const lines = [...record]
    .sort(([a], [b]) => compareText(a, b))
    .map(([file, { group, ownership, digests }]) => `${group} ${ownership} ${digests[0] ?? '-'} ${file}\n`);
  return `# The files that \`ethos generate\` wrote. Commit this; after a merge conflict in it, run the command again.\nversion ${VERSION}\n${lines.join('')}`;
}
