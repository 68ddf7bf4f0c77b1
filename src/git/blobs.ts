// Reads file contents from git's object store or the disk, a bounded amount at a time.
import fs from 'node:fs';
import path from 'node:path';
import { CouldNotCheck } from '../model/errors.ts';
import type { Version } from './changes.ts';
import type { Worktree } from './repository.ts';
import { fieldsOf, git, linesOf, runGit } from './run.ts';
import { quotedLines } from './trees.ts';

const BATCH_BYTES = 16 << 20;
export const MAX_BLOB_BYTES = 64 << 20;

export interface Content {
  size: number;
  /** Absent above MAX_BLOB_BYTES. */
  bytes?: Buffer;
}

const request = (versions: readonly Version[]): string => versions.map(({ oid }) => `${oid}\n`).join('');

function sizeIn(header: string): number {
  const size = Number(header.split(' ')[2]);
  if (Number.isInteger(size)) return size;
  throw new CouldNotCheck({
    message: `git cannot read an object: ${header}`,
    fix: 'Run "git fsck", or fetch the missing objects.',
  });
}

/** Each answer is `<oid> blob <size>\n<content>\n`. */
function* parseBatch<T>(versions: readonly T[], output: Buffer): Generator<[T, Content]> {
  let offset = 0;
  for (const version of versions) {
    const start = output.indexOf('\n', offset) + 1;
    const size = sizeIn(output.toString('latin1', offset, start - 1));
    yield [version, { size, bytes: output.subarray(start, start + size) }];
    offset = start + size + 1;
  }
}

function* readStored<T extends Version>(worktree: Worktree, versions: T[]): Generator<[T, Content]> {
  if (versions.length === 0) return;
  // Most commits fit in one batch, and then one process is enough.
  const all =
    versions.length < 1000
      ? runGit(worktree, ['cat-file', '--batch'], { input: request(versions), maxBytes: BATCH_BYTES })
      : undefined;
  if (all?.ok) {
    yield* parseBatch(versions, all.stdout);
    return;
  }

  const sizes = linesOf(git(worktree, ['cat-file', '--batch-check', '--buffer'], { input: request(versions) })).map(
    sizeIn,
  );
  const read = (batch: T[]): Generator<[T, Content]> =>
    parseBatch(batch, git(worktree, ['cat-file', '--batch', '--buffer'], { input: request(batch) }));
  let batch: T[] = [];
  let total = 0;
  for (const [index, version] of versions.entries()) {
    const size = sizes[index] ?? 0;
    if (size > MAX_BLOB_BYTES) yield [version, { size }];
    else {
      batch.push(version);
      total += size;
    }
    if (total < BATCH_BYTES) continue;
    yield* read(batch);
    batch = [];
    total = 0;
  }
  if (batch.length > 0) yield* read(batch);
}

/** On the disk a file of Git LFS has its full content, but what git stores is a short pointer. */
function inLfs(worktree: Worktree, versions: Version[]): Set<string> {
  if (versions.length === 0) return new Set();
  const fields = fieldsOf(
    git(worktree, ['check-attr', '-z', '--stdin', 'filter'], {
      input: versions.map((version) => `${version.path}\0`).join(''),
    }),
  );
  // Three fields for each file: its path, the word "filter", and the value.
  return new Set(fields.filter((_, index) => index % 3 === 0 && fields[index + 2] === 'lfs'));
}

/** The files that git would store with other bytes than the disk has, as under core.autocrlf. */
function losingCrlf<T extends Version>(worktree: Worktree, versions: T[]): Set<T> {
  if (versions.length === 0) return new Set();
  const input = quotedLines(versions.map((version) => version.path));
  const raw = linesOf(git(worktree, ['hash-object', '--no-filters', '--stdin-paths'], { input }));
  const stored = linesOf(git(worktree, ['hash-object', '--stdin-paths'], { input }));
  return new Set(versions.filter((_, index) => raw[index] !== stored[index]));
}

/** Yields in no fixed order. Only regular files may be passed. */
export function* readContents<T extends Version>(worktree: Worktree, versions: readonly T[]): Generator<[T, Content]> {
  yield* readStored(
    worktree,
    versions.filter(({ oid }) => oid),
  );
  const onDisk = versions.filter(({ oid }) => !oid);
  const pointers = inLfs(worktree, onDisk);
  const withCrlf: T[] = [];
  for (const version of onDisk.filter((each) => !pointers.has(each.path))) {
    const file = path.join(worktree.root, version.path);
    const { size } = fs.statSync(file);
    const bytes = size > MAX_BLOB_BYTES ? undefined : fs.readFileSync(file);
    if (bytes?.includes('\r\n') && !bytes.includes(0)) withCrlf.push(version);
    else yield [version, { size, bytes }];
  }
  const converted = losingCrlf(worktree, withCrlf);
  for (const version of withCrlf) {
    const raw = fs.readFileSync(path.join(worktree.root, version.path));
    const bytes = converted.has(version) ? Buffer.from(raw.toString('latin1').replaceAll('\r\n', '\n'), 'latin1') : raw;
    yield [version, { size: bytes.length, bytes }];
  }
}
