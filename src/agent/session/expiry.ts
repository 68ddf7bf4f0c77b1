// Removes the state of conversations that are over.
import fs from 'node:fs';
import path from 'node:path';
import { stateDirectory, type Repository } from '../../git/repository.ts';
import { listIfExists, lstatIfExists, ignoringIoErrors } from '../../system/files.ts';
import { CONVERSATIONS } from './journal.ts';

export const CONTINUATIONS = 'continuation';
export const LIFETIME_MS = 7 * 24 * 3600_000;
const MOST_CONVERSATIONS = 100;

/** Appending to a journal leaves its folder's time as it was. */
const lastUse = (entry: string): number =>
  Math.max(...[entry, path.join(entry, 'main.jsonl')].map((file) => lstatIfExists(file)?.mtimeMs ?? 0));

export function removeExpired(repository: Repository): void {
  for (const folder of [CONVERSATIONS, CONTINUATIONS].map((name) => path.join(stateDirectory(repository), name))) {
    ignoringIoErrors(() => {
      const newestFirst = listIfExists(folder)
        .map((name) => path.join(folder, name))
        .map((entry) => ({ entry, time: lastUse(entry) }))
        .sort((a, b) => b.time - a.time);
      for (const [index, { entry, time }] of newestFirst.entries()) {
        if (index >= MOST_CONVERSATIONS || repository.invocation.clock.now() - time > LIFETIME_MS)
          fs.rmSync(entry, { recursive: true, force: true });
      }
    });
  }
}
