// What `install-hooks` put in place, by which a loss is told from a choice such as `--agents none`.
import path from 'node:path';
import { stateDirectory, type Repository } from '../../git/repository.ts';
import type { AgentName } from '../../providers/all.ts';
import { readDisposableJson, writeAtomically } from '../../system/files.ts';
import { isList, isTable } from '../../system/values.ts';

const VERSION = 1;

export interface Expected {
  gitHooks: boolean;
  /** By worktree name. */
  agents: Record<string, AgentName[]>;
  /** The build that the hooks run, and the SHA-256 of each of its files, by its path in the state directory. */
  build?: string;
  digests: Record<string, string>;
}

export const expectedFile = (repository: Repository): string => path.join(stateDirectory(repository), 'expected.json');

export function readExpected(repository: Repository): Expected | undefined {
  const stored = readDisposableJson<(Expected & { version: number }) | null>(expectedFile(repository));
  if (stored?.version !== VERSION || !isTable(stored.agents) || !isTable(stored.digests)) return undefined;
  return Object.values(stored.agents).every(isList) ? stored : undefined;
}

export function writeExpected(repository: Repository, expected: Expected): void {
  writeAtomically(expectedFile(repository), JSON.stringify({ version: VERSION, ...expected }));
}
