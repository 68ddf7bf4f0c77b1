// Where ethos's own files are: in a checkout, an installed package or a repository's private runtime.
import fs from 'node:fs';
import path from 'node:path';

/** Filled in by the build; absent when the sources run directly, as in unit tests. */
declare const ETHOS_BUILD: { id: string; version: string } | undefined;

export const build = typeof ETHOS_BUILD === 'undefined' ? { id: 'source', version: '0.0.0' } : ETHOS_BUILD;

/** This code runs from src/system/ or from dist/chunks/. */
const root = path.resolve(import.meta.dirname, '../..');

export function packagePath(relative: string): string {
  return path.join(root, relative);
}

export function readPackageFile(relative: string): string {
  return fs.readFileSync(packagePath(relative), 'utf8');
}
