// The folder in which a tool keeps what it remembers between runs, outside the user's files.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findRepository, stateDirectory } from '../git/repository.ts';
import type { CatalogTool } from '../source/tool-catalog.ts';
import { sha256 } from '../system/builtins.ts';
import { removeTree, statIfExists } from '../system/files.ts';
import { temporaryRoot, type Invocation } from '../system/invocation.ts';
import type { Place } from './adapter.ts';

interface NamedTool {
  name: string;
  tool: CatalogTool;
}

/** One for each folder and target, since what a tool remembers holds for those only. */
export function toolCacheFolder(
  invocation: Invocation,
  { name, tool }: NamedTool,
  place: Place,
  folder: string,
  targets: string[],
): string {
  const { directory, root } = place;
  const key = [path.join(directory, folder), ...(tool.scope ? targets : [])].join('\0');
  const own = `${name}-${sha256(key).slice(0, 12)}`;
  if (tool.copy_cache && directory !== root) return path.join(directory, tool.copy_cache, own);
  const repository = findRepository(invocation, root);
  return path.join(repository ? stateDirectory(repository) : temporaryRoot(invocation), 'cache/tools', own);
}

/** False when there was none. */
export function dropToolCache(
  invocation: Invocation,
  job: NamedTool,
  place: Place,
  folder: string,
  targets: string[],
): boolean {
  const cache = toolCacheFolder(invocation, job, place, folder, targets);
  if (!fs.existsSync(cache)) return false;
  removeTree(cache);
  return true;
}

/**
 * mypy takes a file of the same size, written in the same second, for the one in its cache. So a run that ends in
 * the second in which a file was written waits for the next, and no later edit can look the same.
 */
export async function letTheSecondPass(directory: string, files: string[]): Promise<void> {
  const second = Math.floor(Date.now() / 1000);
  const isJustWritten = (file: string): boolean =>
    Math.floor((statIfExists(path.join(directory, file))?.mtimeMs ?? 0) / 1000) === second;
  if (files.some(isJustWritten)) await sleep((second + 1) * 1000 + 10 - Date.now());
}
