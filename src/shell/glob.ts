// Expands a wildcard pattern on the imagined disk. Past its limits, one unknown path stands for the rest.
import path from 'node:path';
import { UNKNOWN } from '../model/unknown.ts';
import { hasWildcards, wildcard } from '../system/wildcards.ts';
import { MAX_WALKED_ENTRIES, type Disk } from './disk.ts';

const MAX_LISTED_DIRECTORIES = 500;
/** For `**`. */
const MAX_WALKED_TREES = 10;

interface Search {
  disk: Disk;
  cwd: string;
  /** The names of `shopt`. */
  options: ReadonlySet<string>;
}

const isRecursive = ({ options }: Search, segment: string): boolean => segment === '**' && options.has('globstar');

/** The paths that one segment of a pattern adds to `parent`. `slash` follows each segment but the last. */
function matchSegment(search: Search, parent: string, segment: string, slash: string): string[] {
  const { disk, cwd, options } = search;
  if (!hasWildcards(segment)) return [parent + segment.replace(/\\(.)/gs, '$1') + slash];
  const folder = disk.resolve(cwd, parent);
  const isShown = (file: string): boolean =>
    options.has('dotglob') || segment.startsWith('.') || !path.basename(file).startsWith('.');
  if (isRecursive(search, segment)) {
    const below = disk
      .walk(folder, isShown)
      .filter(isShown)
      .map((name) => parent + name + slash);
    return slash ? [parent, ...below] : below;
  }
  const matcher = wildcard(segment, options.has('nocaseglob') ? 'i' : '');
  return disk
    .list(folder)
    .filter((name) => isShown(name) && matcher.test(name))
    .map((name) => parent + name + slash);
}

/** The paths that `pattern` names, spelled as the shell would. */
export function glob(disk: Disk, cwd: string, pattern: string, options: ReadonlySet<string> = new Set()): string[] {
  const search = { disk, cwd, options };
  const segments = pattern.split('/');
  let found = [''];
  let listingsLeft = MAX_LISTED_DIRECTORIES;
  let isCutShort = false;
  for (const [index, segment] of segments.entries()) {
    let limit = MAX_WALKED_ENTRIES;
    if (hasWildcards(segment)) {
      found = found.filter((parent) => disk.typeOf(disk.resolve(cwd, parent)) === 'directory');
      limit = isRecursive(search, segment) ? MAX_WALKED_TREES : listingsLeft;
      listingsLeft = Math.max(0, listingsLeft - found.length);
    }
    if (found.length > limit) isCutShort = true;
    const slash = index < segments.length - 1 ? '/' : '';
    found = found.slice(0, limit).flatMap((parent) => matchSegment(search, parent, segment, slash));
  }
  const exists = (file: string): boolean => {
    const type = disk.typeOf(disk.resolve(cwd, file, false));
    return file.endsWith('/') ? type === 'directory' : type !== undefined;
  };
  const matches = found.filter(exists).sort();
  return isCutShort ? [...matches, UNKNOWN] : matches;
}
