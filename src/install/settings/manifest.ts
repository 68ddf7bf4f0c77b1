// Remembers the user's settings files as they were before ethos changed them, so that uninstalling restores each byte.
import path from 'node:path';
import { requireKnownVersion } from '../../model/errors.ts';
import { sha256 } from '../../system/builtins.ts';
import { pruneEmptyDirectories, readDisposableJson } from '../../system/files.ts';
import { isTable } from '../../system/values.ts';
import { editedBytes, textOfFile, type RepoFile } from '../repo-file.ts';
import type { Transaction } from '../transaction.ts';
import type { Edit } from './edits.ts';

const VERSION = 1;

interface Original {
  /** Base64; null when the file did not exist. */
  before: string | null;
  /** SHA-256 of the file as ethos left it. */
  after: string;
}

interface Stored {
  version: number;
  /** By worktree name, then by path. */
  worktrees: Record<string, Record<string, Original>>;
}

export class Manifest {
  private readonly file: string;
  private readonly stored: Stored;

  constructor(state: string) {
    this.file = path.join(state, 'install.json');
    // Without it, ethos's entries are still found and removed; only the user's spacing around them may differ.
    const stored = readDisposableJson<Partial<Stored> | null>(this.file);
    requireKnownVersion(this.file, stored?.version, VERSION);
    const { worktrees = {} } = stored ?? {};
    const isWhole = isTable(worktrees) && Object.values(worktrees).every(isTable);
    this.stored = { version: VERSION, worktrees: isWhole ? worktrees : {} };
  }

  get worktrees(): string[] {
    return Object.keys(this.stored.worktrees);
  }

  /** The file without ethos's part. Undefined when nothing else is in it. */
  private userBytes(worktree: string, file: RepoFile, edit: Edit): Buffer | undefined {
    if (!file.bytes) return undefined;
    const known = this.stored.worktrees[worktree]?.[file.path];
    const before = typeof known?.before === 'string' ? Buffer.from(known.before, 'base64') : undefined;
    if (known?.after === sha256(file.bytes)) return before;
    const original = known && textOfFile({ ...file, bytes: before }).text;
    const bytes = editedBytes(file, (text) => edit.revert(text, original));
    return bytes.length === 0 && file.bytes.length > 0 && !before ? undefined : bytes;
  }

  apply(transaction: Transaction, worktree: string, file: RepoFile, edit: Edit): void {
    const before = this.userBytes(worktree, file, edit);
    const after = editedBytes(file, (text) => edit.apply(text, textOfFile({ ...file, bytes: before }).text));
    (this.stored.worktrees[worktree] ??= {})[file.path] = {
      before: before?.toString('base64') ?? null,
      after: sha256(after),
    };
    transaction.write(file.real, after);
  }

  /** Returns whether the file changed. Folders that it leaves empty are removed, up to `root`. */
  revert(transaction: Transaction, worktree: string, file: RepoFile, edit: Edit, root: string): boolean {
    const bytes = this.userBytes(worktree, file, edit);
    Reflect.deleteProperty(this.stored.worktrees[worktree] ?? {}, file.path);
    if (!file.bytes || bytes?.equals(file.bytes)) return false;
    if (bytes) transaction.write(file.real, bytes);
    else {
      transaction.remove(file.real);
      pruneEmptyDirectories(path.dirname(file.real), root);
    }
    return true;
  }

  save(transaction: Transaction): void {
    // Settings files can hold tokens.
    transaction.write(this.file, `${JSON.stringify(this.stored, null, 2)}\n`, 0o600);
  }
}
