// What the gate remembers between runs. Each file can be rebuilt, so one that cannot be read or written only costs time.
import path from 'node:path';
import { stateDirectory, type Repository } from '../git/repository.ts';
import { errorCode, readDisposableJson, writeAtomically } from '../system/files.ts';
import { build } from '../system/package.ts';

interface Stored<Value> {
  version: 1;
  settings: string;
  keys: string[];
  values: Value[];
}

/** How many entries are kept besides those that this run used. */
const SPARE_ENTRIES = 5000;

export class Cache<Value> {
  private readonly file: string;
  private readonly settings: string;
  private readonly old = new Map<string, Value>();
  private readonly used: [string, Value][] = [];
  private isChanged = false;

  /** Every entry is dropped when `settings`, or ethos itself, is no longer the same. */
  constructor(repository: Repository, name: string, settings: unknown) {
    this.file = path.join(stateDirectory(repository), 'cache', `${encodeURIComponent(name).slice(0, 200)}.json`);
    this.settings = JSON.stringify([build.id, settings]);
    const stored = readDisposableJson<Stored<Value> | null>(this.file);
    if (stored?.version !== 1 || stored.settings !== this.settings) return;
    stored.keys.forEach((key, index) => this.old.set(key, stored.values[index] as Value));
  }

  get(key: string): Value | undefined {
    const value = this.old.get(key);
    if (value !== undefined) this.used.push([key, value]);
    return value;
  }

  set(key: string, value: Value): void {
    this.used.push([key, value]);
    this.isChanged = true;
  }

  save(): void {
    if (!this.isChanged) return;
    const used = new Map(this.used);
    const entries = [...[...this.old].filter(([key]) => !used.has(key)).slice(-SPARE_ENTRIES), ...used];
    const [keys, values] = [entries.map(([key]) => key), entries.map(([, value]) => value)];
    try {
      writeAtomically(this.file, JSON.stringify({ version: 1, settings: this.settings, keys, values }));
    } catch (error) {
      if (!errorCode(error)) throw error;
    }
  }
}
