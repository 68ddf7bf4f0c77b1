// Remembers the user's settings files as they were before ethos changed them, so that uninstalling restores each byte.
import path from 'node:path';
import { editedBytes, textOfFile, type RepoFile } from '../../compile/generated/repo-file.ts';
import { requireKnownVersion } from '../../model/errors.ts';
import type { Edit } from '../../providers/setup.ts';
import { sha256 } from '../../system/builtins.ts';
import { makeRoomFor } from '../../system/cache-file.ts';
import { pruneEmptyDirectories, readDisposableJson } from '../../system/files.ts';
import { isTable } from '../../system/values.ts';
import type { Transaction } from '../transaction.ts';
import { maskSecrets, unmaskSecrets, type Place } from './masked-text.ts';

const VERSION = 1;

export const MANIFEST_FILE = 'install.json';

interface Original {
  /** Base64; null when the file did not exist. */
  before: string | null;
  /** SHA-256 of the file as ethos left it. Empty when `before` is masked, so that no release restores the mask. */
  after: string;
  /** For a file with secrets: that digest, and where in that file the masked words are. */
  masked?: { after: string; places: Place[] };
  /** The entry of the install before, which still applies if this one was killed before it wrote the file. */
  earlier?: Original;
}

interface Stored {
  version: number;
  /** By worktree name, then by path. */
  worktrees: Record<string, Record<string, Original>>;
}

const textIn = (file: RepoFile, bytes: Buffer | undefined): string => textOfFile({ ...file, bytes }).text;

const storedBytes = (known: Original | undefined): Buffer | undefined =>
  typeof known?.before === 'string' ? Buffer.from(known.before, 'base64') : undefined;

function originalOf(file: RepoFile, before: Buffer | undefined, after: Buffer): Original {
  const { masked, places } = maskSecrets(textIn(file, before), textIn(file, after));
  if (places.length === 0) return { before: before?.toString('base64') ?? null, after: sha256(after) };
  const copy = editedBytes({ ...file, bytes: before }, () => masked);
  return { before: copy.toString('base64'), after: '', masked: { after: sha256(after), places } };
}

/** The file without ethos's part. Undefined when nothing else is in it. */
function userBytes(known: Original | undefined, file: RepoFile, edit: Edit): Buffer | undefined {
  if (!file.bytes) return undefined;
  const digest = sha256(file.bytes);
  // A file that is as ethos left it gets its recorded original back. One that was edited since has our part taken out.
  for (const entry of [known, known?.earlier]) {
    const bytes = storedBytes(entry);
    if (entry?.after === digest) return bytes;
    const places = entry?.masked?.after === digest ? entry.masked.places : undefined;
    if (places) return editedBytes({ ...file, bytes }, (copy) => unmaskSecrets(copy, textOfFile(file).text, places));
  }
  const before = storedBytes(known);
  if (before?.equals(file.bytes)) return before;
  const original = known && textIn(file, before);
  const bytes = editedBytes(file, (text) => edit.revert(text, original));
  const heldOnlyOurs = bytes.length === 0 && file.bytes.length > 0 && !before;
  return heldOnlyOurs ? undefined : bytes;
}

const areSame = (a: Buffer | undefined, b: Buffer | undefined): boolean => (a && b ? a.equals(b) : a === b);

export class Manifest {
  private readonly file: string;
  private readonly stored: Stored;
  private readonly pending = new Map<string, Buffer>();

  constructor(state: string) {
    this.file = path.join(state, MANIFEST_FILE);
    // Without it, ethos's entries are still found and removed; only the user's spacing around them may differ.
    const stored = readDisposableJson<Partial<Stored> | null>(this.file);
    requireKnownVersion(this.file, stored?.version, VERSION);
    const { worktrees = {} } = stored ?? {};
    const isWhole = isTable(worktrees) && Object.values(worktrees).every(isTable);
    this.stored = { version: VERSION, worktrees: isWhole ? worktrees : {} };
  }

  /** `save` writes the file. */
  apply(worktree: string, file: RepoFile, edit: Edit): void {
    this.stored.worktrees[worktree] ??= {};
    const entries = this.stored.worktrees[worktree];
    const known = entries[file.path];
    const before = userBytes(known, file, edit);
    const after = editedBytes(file, (text) => edit.apply(text, textIn(file, before)));
    const isUpdate = known !== undefined && !areSame(file.bytes, after);
    const earlier = isUpdate && file.bytes ? originalOf(file, before, file.bytes) : undefined;
    entries[file.path] = { ...originalOf(file, before, after), earlier };
    this.pending.set(file.real, after);
  }

  /** Returns whether the file changed. Folders that it leaves empty are removed, up to `root`. */
  revert(transaction: Transaction, worktree: string, file: RepoFile, edit: Edit, root: string): boolean {
    const entries = this.stored.worktrees[worktree] ?? {};
    const bytes = userBytes(entries[file.path], file, edit);
    Reflect.deleteProperty(entries, file.path);
    if (!file.bytes || bytes?.equals(file.bytes)) return false;
    if (bytes) transaction.write(file.real, bytes);
    else {
      transaction.remove(file.real);
      pruneEmptyDirectories(path.dirname(file.real), root);
    }
    return true;
  }

  /** For a file that keeps ethos's part for now: whether a later uninstall could not restore it from the file alone. */
  isNeededFor(worktree: string, file: RepoFile, edit: Edit): boolean {
    const known = this.stored.worktrees[worktree]?.[file.path];
    return known !== undefined && !areSame(userBytes(known, file, edit), userBytes(undefined, file, edit));
  }

  /** The originals reach the disk before the files that replace them, so that a kill in between loses none. */
  save(transaction: Transaction): void {
    makeRoomFor(this.file);
    transaction.write(this.file, `${JSON.stringify(this.stored, null, 2)}\n`, 0o600);
    for (const [file, bytes] of this.pending) transaction.write(file, bytes);
    this.pending.clear();
  }
}
