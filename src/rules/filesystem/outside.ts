// Changes outside the repository's worktrees and the temporary folders.
import path from 'node:path';
import { isKnown, knownStart } from '../../model/unknown.ts';
import type { FileEffect } from '../../shell/effects.ts';
import { isInside } from '../../system/files.ts';
import type { Call } from '../call.ts';
import type { Hit } from '../rule.ts';
import { configuredPath, describeEffect, homeOf, isExcluded, realPath, worktreeAt } from './places.ts';

export interface OutsideOptions {
  allow: string[];
}

const TEMPORARY = ['/tmp', '/var/tmp', '/var/folders', '/dev/shm'];
/** Caches, and where agents keep their own notes. */
const DISPOSABLE = [
  '~/.cache',
  '~/Library/Caches',
  '~/.npm',
  '~/.claude/plans',
  '~/.claude/projects',
  '~/.codex/memories',
  '~/.gemini/tmp',
];

export function temporaryFolders({ env }: Call): string[] {
  return [...TEMPORARY, env.TMPDIR, env.RUNNER_TEMP].flatMap((folder) => (folder ? realPath(folder) : []));
}

/** The length of the longest of `folders` that holds `file`, or 0. */
const innermostLength = (file: string, folders: string[]): number =>
  Math.max(0, ...folders.filter((folder) => isInside(file, folder)).map((folder) => folder.length));

function outsideTest(call: Call, { allow }: OutsideOptions): (file: string) => boolean {
  const { root, commonDir } = call.workspace;
  const placeOf = (written: string): string => realPath(configuredPath(call, written));
  const own = [root, commonDir, ...allow.map(placeOf)];
  const free = [...temporaryFolders(call), ...[...DISPOSABLE, call.env.XDG_CACHE_HOME || '~/.cache'].map(placeOf)];
  // A home or a folder of projects is not disposable just because it lies in a temporary folder.
  const kept = [homeOf(call) ?? '/', path.dirname(root)];
  return (file) => {
    if (!file.startsWith('/') || own.some((folder) => isInside(file, folder))) return false;
    const mayTurnOutHarmless =
      !isKnown(file) && [...own, ...free].some((folder) => folder.startsWith(knownStart(file)));
    if (mayTurnOutHarmless) return false;
    // The innermost folder decides. A temporary folder itself is not disposable, only what is in it.
    const freeDepth = innermostLength(
      file,
      free.filter((folder) => folder !== file),
    );
    const isFree = freeDepth > 0 && freeDepth >= innermostLength(file, kept);
    const holdsKept = [root, ...kept].some((folder) => isInside(folder, file));
    if (isFree && !holdsKept) return false;
    return !worktreeAt(call, path.dirname(file));
  };
}

/** A hit for the first of `effects` that lies outside, for the rule `id`. */
export function outsideHits(call: Call, id: string, options: OutsideOptions, effects: FileEffect[]): Hit[] {
  const candidates = effects.filter(({ path: file }) => !isInside(file, call.workspace.root));
  if (candidates.length === 0) return [];
  const isOutside = outsideTest(call, options);
  const first = candidates.find(({ path: file }) => isOutside(file) && !isExcluded(call, id, file));
  return first
    ? [{ message: `${describeEffect(call, first)} reaches outside the repository and the temporary folders` }]
    : [];
}
