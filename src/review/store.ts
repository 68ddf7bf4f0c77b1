// The answers that were paid for, one file each, so that an interrupted review loses none.
import path from 'node:path';
import { readCacheFile, writeCacheFile } from '../system/cache-file.ts';
import { listIfExists, ignoringIoErrors, removeTree, statIfExists } from '../system/files.ts';
import type { Invocation } from '../system/invocation.ts';
import type { Violation } from './reply.ts';

interface Stored {
  version: 1;
  violations: Violation[];
}

export class AnswerStore {
  /** With no time to live, nothing is read or kept. */
  constructor(
    private readonly invocation: Invocation,
    private readonly folder: string,
    private readonly ttlSeconds: number,
  ) {}

  private isFresh(file: string): boolean {
    return this.invocation.clock.now() - (statIfExists(file)?.mtimeMs ?? 0) < this.ttlSeconds * 1000;
  }

  /** A folder that cannot be written only costs another request. */
  private writeIfPossible(write: () => void): void {
    if (this.ttlSeconds > 0) ignoringIoErrors(write);
  }

  get(key: string): Violation[] | undefined {
    const file = path.join(this.folder, `${key}.json`);
    return this.ttlSeconds > 0 && this.isFresh(file) ? readCacheFile<Stored>(file, 1)?.violations : undefined;
  }

  set(key: string, violations: Violation[]): void {
    const stored: Stored = { version: 1, violations };
    this.writeIfPossible(() => writeCacheFile(path.join(this.folder, `${key}.json`), stored, 0o600));
  }

  dropExpired(): void {
    this.writeIfPossible(() => {
      for (const file of listIfExists(this.folder).map((name) => path.join(this.folder, name)))
        if (!this.isFresh(file)) removeTree(file);
    });
  }
}
