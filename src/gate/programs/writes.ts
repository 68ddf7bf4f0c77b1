// A command that is declared as a check may turn out to write files. Here that is found out, and taken back.
import path from 'node:path';
import { FileMode } from '../../git/changes.ts';
import { git } from '../../git/run.ts';
import { storeBlob } from '../../git/trees.ts';
import { ignoringIoErrors, pruneEmptyDirectories } from '../../system/files.ts';
import type { Invocation } from '../../system/invocation.ts';
import { someOf } from '../../system/text.ts';
import { unique } from '../../system/values.ts';
import type { Place } from '../../tools/adapter.ts';
import type { Copy } from './copy/copy.ts';
import { rememberThatItWrites, type Program } from './placement.ts';
import type { Places } from './places.ts';
import { runIn, type Run } from './run.ts';
import { isSameState, readState, watchFiles, writeState, type FileState } from './saved-files.ts';

const MOST_SAVED_BYTES = 64 << 20;

/** The files in which the disk differs from the subject. Those that could not be held have no state. */
export type SavedWork = Map<string, FileState | undefined>;

export function saveWork({ disk, checkout }: Places): SavedWork {
  const saved: SavedWork = new Map();
  let room = MOST_SAVED_BYTES;
  for (const file of disk.differing()) {
    const state = room > 0 ? readState(checkout.root, file) : undefined;
    if (state?.kind === 'file') room -= state.bytes.length;
    saved.set(file, state);
  }
  return saved;
}

export function putInCopy(copy: Copy, file: string, state: FileState): void {
  copy.removeAtRelease(file);
  // A file and a folder of one name may have changed places. Then the copy differs, and has yet to earn its verdict.
  ignoringIoErrors(() => writeState(copy.checkout.directory, file, state));
}

export interface WatchedRun {
  run: Run;
  /** What the program wrote or removed, but for files that git ignores. */
  written: string[];
}

export async function runWatched(
  invocation: Invocation,
  place: Place,
  copy: Copy,
  program: Program,
  files: string[],
): Promise<WatchedRun> {
  const before = copy.checkout.presentFiles();
  const touched = watchFiles(place.directory, before);
  const run = await runIn(invocation, place, program, files);
  const known = new Set(before);
  const created = copy.checkout.presentFiles().filter((file) => !known.has(file));
  return { run, written: unique([...touched(), ...created]) };
}

function stateInSubject(file: string, places: Places): FileState {
  const entry = places.entries().get(file);
  if (!entry?.oid) return { kind: 'absent' };
  const bytes = git({ root: places.checkout.root, invocation: places.subject.repository.invocation }, [
    'cat-file',
    '--filters',
    `--path=${file}`,
    entry.oid,
  ]);
  if (entry.mode === FileMode.link) return { kind: 'link', target: bytes.toString() };
  const now = readState(places.checkout.root, file);
  return { kind: 'file', bytes, mode: now?.kind === 'file' ? now.mode : Number.parseInt(entry.mode, 8) };
}

/**
 * `touched` changed while the program ran in place, by its doing or by an editor's. So it runs once more, in a copy of
 * the disk as it was. What it writes there too, with the same result, was its doing and is put back. Returns notes.
 */
export async function takeBackWrites(
  program: Program,
  files: string[],
  touched: string[],
  saved: SavedWork,
  places: Places,
): Promise<string[]> {
  const { root } = places.checkout;
  const { check } = program;
  const results = await places.alone('check', async (place, copy) => {
    for (const [file, state] of saved) if (state) putInCopy(copy, file, state);
    const { written } = await runWatched(places.subject.repository.invocation, place, copy, program, files);
    return written
      .filter((file) => touched.includes(file))
      .map((file) => ({ file, state: readState(place.directory, file) }));
  });
  if (results.length === 0) return [];
  rememberThatItWrites(places.subject.repository, check);

  const notes = [
    `${check.id} writes files (${someOf(results.map(({ file }) => file))}), so from now on it runs in a copy.`,
  ];
  for (const { file, state } of results) {
    const before = saved.has(file) ? saved.get(file) : stateInSubject(file, places);
    const now = readState(root, file);
    if (isSameState(before, now)) continue;
    if (before && isSameState(state, now)) {
      writeState(root, file, before);
      if (before.kind === 'absent') pruneEmptyDirectories(path.dirname(path.join(root, file)), root);
    } else if (before?.kind === 'file') {
      notes.push(
        `It changed ${file}. To see the file as it was, run: git show ${storeBlob({ root, invocation: places.subject.repository.invocation }, before.bytes)}`,
      );
    }
  }
  return notes;
}
