// Puts fixed blobs into the index and the working tree, without staging or losing an edit.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { lstatIfExists, resolveLinks, writeAtomically } from '../system/files.ts';
import type { Repository } from './repository.ts';
import { git, runGit } from './run.ts';
import { indexFile } from './trees.ts';

export interface Fix {
  path: string;
  mode: string;
  /** Blob ids. */
  from: string;
  to: string;
}

/** A write that is safe only while the file still holds `seen`. */
export interface DiskUpdate {
  file: string;
  seen: Buffer;
  bytes: Buffer;
}

function merge(root: string, versions: [ours: Buffer, base: Buffer, theirs: Buffer]): Buffer | undefined {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ethos-merge-'));
  try {
    const files = versions.map((_, index) => path.join(folder, String(index)));
    versions.forEach((bytes, index) => fs.writeFileSync(files[index] ?? '', bytes));
    const { ok, stdout } = runGit(root, ['merge-file', '-p', '-q', ...files]);
    return ok ? stdout : undefined;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** The file with the fix beside its unstaged edits. `absent` when the disk has no such file to keep in step. */
export function planDiskUpdate(root: string, { path: name, from, to }: Fix): DiskUpdate | 'absent' | 'overlap' {
  const file = path.join(root, name);
  if (!lstatIfExists(file)?.isFile() || resolveLinks(file) !== file) return 'absent';
  const seen = fs.readFileSync(file);
  // On the disk the file has either the bytes of its blob, or those that a checkout would give it.
  for (const how of [['blob'], ['--filters', `--path=${name}`]]) {
    const read = (oid: string): Buffer => git(root, ['cat-file', ...how, oid]);
    const base = read(from);
    const bytes = seen.equals(base) ? read(to) : merge(root, [seen, base, read(to)]);
    if (bytes) return { file, seen, bytes };
  }
  return 'overlap';
}

/** An editor may have saved since the update was planned. */
export function updateDisk({ file, seen, bytes }: DiskUpdate): boolean {
  const isUnchanged = (): boolean => lstatIfExists(file)?.isFile() === true && fs.readFileSync(file).equals(seen);
  return writeAtomically(file, bytes, undefined, isUnchanged);
}

export function updateIndex(repository: Repository, fixes: Fix[]): void {
  if (fixes.length === 0) return;
  const input = fixes.map(({ mode, to, path: file }) => `${mode} ${to}\t${file}\0`).join('');
  const index = indexFile(repository);
  // `git commit PATH` commits from a temporary index, and holds the next real one in index.lock.
  const isPartial = path.basename(index).startsWith('next-index-');
  for (const file of isPartial ? [index, path.join(repository.gitDir, 'index.lock')] : [index])
    git(repository.root, ['update-index', '-z', '--index-info'], { input, env: { GIT_INDEX_FILE: file } });
}
