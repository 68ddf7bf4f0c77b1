// A group of changes to the disk that either all happen or are all taken back.
import fs from 'node:fs';
import path from 'node:path';
import { CouldNotCheck, EthosError, messageOf } from '../model/errors.ts';
import { errorCode, lstatIfExists, resolveLinks, statIfExists, writeAtomically } from '../system/files.ts';

export class Transaction {
  private readonly undo: (() => void)[] = [];

  makeDirectory(directory: string): void {
    const first = fs.mkdirSync(directory, { recursive: true });
    if (first) this.undo.push(() => fs.rmSync(first, { recursive: true, force: true }));
  }

  /** Leaves a file alone that already has this content and mode, so that its time stamp holds. */
  write(file: string, content: string | Buffer, mode?: number): void {
    const target = resolveLinks(file);
    const stat = statIfExists(target);
    const [before, modeBefore] = stat ? [fs.readFileSync(target), stat.mode & 0o7777] : [];
    if (before?.equals(Buffer.from(content)) && (mode === undefined || mode === modeBefore)) return;
    this.makeDirectory(path.dirname(target));
    writeAtomically(target, content, mode);
    this.undo.push(() => (before ? writeAtomically(target, before, modeBefore) : fs.rmSync(target)));
  }

  /** Removes a file, or a link without following it. */
  remove(file: string): void {
    const stat = lstatIfExists(file);
    if (!stat) return;
    const before = stat.isSymbolicLink() ? fs.readlinkSync(file) : fs.readFileSync(file);
    fs.unlinkSync(file);
    this.undo.push(() =>
      typeof before === 'string' ? fs.symlinkSync(before, file) : writeAtomically(file, before, stat.mode),
    );
  }

  move(from: string, to: string): void {
    this.makeDirectory(path.dirname(to));
    fs.renameSync(from, to);
    this.undo.push(() => fs.renameSync(to, from));
  }

  link(file: string, target: string): void {
    this.makeDirectory(path.dirname(file));
    fs.symlinkSync(target, file);
    this.undo.push(() => fs.unlinkSync(file));
  }

  /** Returns what could not be taken back. */
  rollBack(): string[] {
    return this.undo.toReversed().flatMap((step) => {
      try {
        step();
        return [];
      } catch (error) {
        return [messageOf(error)];
      }
    });
  }
}

export function transact<T>(work: (transaction: Transaction) => T): T {
  const transaction = new Transaction();
  try {
    return work(transaction);
  } catch (error) {
    const stuck = transaction.rollBack();
    if (stuck.length === 0 && (error instanceof EthosError || !errorCode(error))) throw error;
    throw new CouldNotCheck({
      message: `could not write: ${messageOf(error)}`,
      fix: `${stuck.length > 0 ? `Some files were not put back (${stuck.join('; ')}).` : 'Nothing was changed.'} Check the permissions and the free space, then run the command again.`,
    });
  }
}
