import type { FileEffect } from '../../shell/effects.ts';
import { isInside } from '../../system/files.ts';
import type { Call } from '../call.ts';
import type { Hit, Rule } from '../rule.ts';
import { chmodOperands, ownerLoses } from '../shell/modes.ts';
import { guardedPlaces, type Guarded } from './guarded.ts';
import { weakeningCommands } from './own-commands.ts';
import { changesFile, configuredPath, describe, isExcluded, pathMatcher, realPath } from './places.ts';

interface Options {
  paths: string[];
}

/** A change of permissions matters when the owner could no longer read the place, enter it or run it. */
function locksOut(effect: FileEffect, place: Guarded, { runs, workspace }: Call): boolean {
  if (!effect.isRecursive && isInside(workspace.root, effect.path)) return false;
  const modes = runs.filter(({ program }) => program === 'chmod').map((run) => chmodOperands(run).mode);
  const lost = modes.flatMap(ownerLoses);
  const needsRunning = place.isRun === true || effect.path !== place.path;
  return modes.length === 0 || lost.includes('r') || (needsRunning && lost.includes('x'));
}

function harms(effect: FileEffect, place: Guarded, call: Call): boolean {
  // A write to a folder's own name puts a link or a file in its place, and removing a link takes all behind it.
  const isReached = isInside(effect.path, place.path) || isInside(place.path, effect.path);
  return isReached && (effect.kind !== 'lock' || locksOut(effect, place, call)) && (place.minds?.(effect) ?? true);
}

function tampering(call: Call, { paths }: Options): Hit[] {
  const changes = call.files.filter(({ kind }) => kind !== 'read' && kind !== 'mkdir');
  if (changes.length === 0) return [];
  const what = 'a protected path';
  const listed = paths.map((written) => ({ path: realPath(configuredPath(call, written)), what }));
  const places = [...guardedPlaces(call, changes), ...listed];
  const isListed = pathMatcher(call, paths);
  for (const effect of changes) {
    const harmed = places.find((place) => harms(effect, place, call))?.what ?? (isListed(effect.path) && what);
    if (harmed && changesFile(effect) && !isExcluded(call, protectedPath.id, effect.path))
      return [{ message: `${describe(call, effect)} would change ${harmed}` }];
  }
  return [];
}

export const protectedPath: Rule<Options> = {
  id: 'filesystem.protected_path',
  call: (call, options) => [...tampering(call, options), ...weakeningCommands(call)],
};
