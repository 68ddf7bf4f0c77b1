// The private copy of ethos that hooks run, so that they outlive the package that installed them.
import fs from 'node:fs';
import path from 'node:path';
import { listIfExists, readTextIfExists } from '../system/files.ts';
import { build, packagePath, readPackageFile } from '../system/package.ts';
import { shellQuote } from '../system/text.ts';
import type { Transaction } from './transaction.ts';

/** The shipped YAML is in dist/ as JSON. */
const PARTS = ['dist', 'templates', 'hooks', 'schemas'];

export const launcherPath = (state: string): string => path.join(state, 'run');

/** A script from hooks/, with each `@NAME@` replaced by one shell word. */
export function shellScript(name: string, values: Record<string, string> = {}): string {
  return readPackageFile(`hooks/${name}`)
    .replaceAll('\r\n', '\n')
    .replace(/@([A-Z]+)@/g, (_, key: string) => shellQuote(values[key] ?? ''));
}

export function installedBuild(state: string): string | undefined {
  return /^runtime=.*\/runtime\/(\S+)$/m.exec(readTextIfExists(launcherPath(state)) ?? '')?.[1];
}

function filesBelow(part: string): string[] {
  if (part === 'dist/cache') return [];
  return fs.statSync(packagePath(part)).isDirectory()
    ? listIfExists(packagePath(part)).flatMap((name) => filesBelow(`${part}/${name}`))
    : [part];
}

/** Each build has a folder of its own, and the launcher turns to it only when it is complete. */
export function installRuntime(transaction: Transaction, state: string): void {
  for (const file of PARTS.flatMap(filesBelow)) {
    transaction.write(path.join(state, 'runtime', build.id, file), fs.readFileSync(packagePath(file)));
  }
  transaction.write(launcherPath(state), shellScript('run.sh', { BUILD: build.id, NODE: process.execPath }), 0o755);
}

/** The runtime that was just replaced stays, because a hook may be running from it. */
export function removeOldRuntimes(state: string, replaced: string | undefined): void {
  if (replaced === build.id) return;
  for (const name of listIfExists(path.join(state, 'runtime'))) {
    if (name !== build.id && name !== replaced)
      fs.rmSync(path.join(state, 'runtime', name), { recursive: true, force: true });
  }
}
