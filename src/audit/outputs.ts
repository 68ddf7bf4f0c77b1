// The whole output of the gate's latest runs, one file each.
import fs from 'node:fs';
import path from 'node:path';
import type { Worktree } from '../git/repository.ts';
import { ignoringIoErrors } from '../system/files.ts';
import { redact } from '../system/secrets.ts';
import { keepNewest, makeLocalFolder, OUTPUT_FOLDER, timedName } from './folder.ts';

const MOST_FILES = 100;
const MOST_BYTES = 32 << 20;
const MOST_CHARACTERS = 4 << 20;

/** Returns the file's path from `root`. There is none on a full or read-only disk, or in a bare repository. */
export function storeOutput(worktree: Worktree, text: string, extension = 'log'): string | undefined {
  const file = `${OUTPUT_FOLDER}/${timedName(worktree.invocation)}.${extension}`;
  return ignoringIoErrors(() => {
    if (!makeLocalFolder(worktree.root, OUTPUT_FOLDER)) return undefined;
    const kept = text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}\n… cut here …\n` : text;
    fs.writeFileSync(path.join(worktree.root, file), redact(kept), { mode: 0o600, flag: 'wx' });
    keepNewest(path.join(worktree.root, OUTPUT_FOLDER), MOST_BYTES, MOST_FILES);
    return file;
  });
}
