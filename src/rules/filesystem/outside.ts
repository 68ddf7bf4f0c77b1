// Changes outside the repository's worktrees and the temporary folders.
import fs from 'node:fs';
import path from 'node:path';
import { isKnown, knownStart, withoutUnset } from '../../model/unknown.ts';
import type { FileEffect } from '../../shell/effects.ts';
import { isInside } from '../../system/files.ts';
import type { Call } from '../call.ts';
import type { Hit, Rule } from '../rule.ts';
import { configuredPath, describe, homeOf, isExcluded, realPath, worktreeAt } from './places.ts';

interface Options {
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

function outsideTest(call: Call, { allow }: Options): (file: string) => boolean {
  const { root, commonDir } = call.workspace;
  const placeOf = (written: string): string => realPath(configuredPath(call, written));
  const own = [root, commonDir, ...allow.map(placeOf)];
  const free = [...temporaryFolders(call), ...[...DISPOSABLE, call.env.XDG_CACHE_HOME || '~/.cache'].map(placeOf)];
  // A home or a folder of projects is not disposable just because it lies in a temporary folder.
  const kept = [homeOf(call) ?? '/', path.dirname(root)];
  return (file) => {
    if (!file.startsWith('/') || own.some((folder) => isInside(file, folder))) return false;
    if (!isKnown(file) && [...own, ...free].some((folder) => folder.startsWith(knownStart(file)))) return false;
    const depthIn = (folders: string[]): number =>
      Math.max(0, ...folders.filter((folder) => isInside(file, folder)).map((folder) => folder.length));
    const isFree = depthIn(free.filter((folder) => folder !== file)) >= Math.max(1, depthIn(kept));
    const holdsKept = [root, ...kept].some((folder) => isInside(folder, file));
    return (!isFree || holdsKept) && !worktreeAt(call, path.dirname(file));
  };
}

function firstOutside(call: Call, id: string, options: Options, effects: FileEffect[]): FileEffect | undefined {
  const candidates = effects.filter(({ path: file }) => !isInside(file, call.workspace.root));
  if (candidates.length === 0) return undefined;
  const isOutside = outsideTest(call, options);
  return candidates.find(({ path: file }) => isOutside(file) && !isExcluded(call, id, file));
}

/** `rm -rf "$DIR"/*` with no DIR set starts at the top. */
function withEmptyVariables(effect: FileEffect, call: Call): FileEffect {
  const bare = withoutUnset(effect.path).replace(/\/+\*?$/, '/');
  const isWide = bare !== effect.path && effect.isRecursive && (bare === '/' || bare === `${homeOf(call)}/`);
  return isWide ? { ...effect, path: path.resolve(path.sep, bare) } : effect;
}

/** Nothing is lost with what the call itself made, or below a top folder that this machine does not have. */
function losesSomething({ path: file }: FileEffect, { files }: Call): boolean {
  if (fs.existsSync(file)) return true;
  const isMade = files.some((other) => /^(?:write|mkdir)$/.test(other.kind) && isInside(file, other.path));
  return !isMade && fs.existsSync(file.split('/', 2).join('/'));
}

const hitFor = (call: Call, effect: FileEffect | undefined): Hit[] =>
  effect ? [{ message: `${describe(call, effect)} reaches outside the repository and the temporary folders` }] : [];

export const outsideDelete: Rule<Options> = {
  id: 'filesystem.outside_delete',
  call(call, options) {
    const deletions = call.files
      .filter(({ kind, path: file }) => kind === 'delete' && !isInside(file, call.workspace.root))
      // An install script replaces the single files that it put there.
      .filter(({ script, isRecursive }) => !script || isRecursive)
      .map((effect) => withEmptyVariables(effect, call))
      .filter((effect) => losesSomething(effect, call));
    return hitFor(call, firstOutside(call, outsideDelete.id, options, deletions));
  },
};

export const outsideWrite: Rule<Options> = {
  id: 'filesystem.outside_write',
  call(call, options) {
    const changes = call.files.filter(({ kind }) => kind !== 'read' && kind !== 'delete');
    return hitFor(call, firstOutside(call, outsideWrite.id, options, changes));
  },
};
