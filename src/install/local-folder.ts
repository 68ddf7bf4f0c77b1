// .coding-ethos/ holds what belongs to one working tree and is never committed.
import fs from 'node:fs';
import path from 'node:path';
import { LOG_FOLDER, OUTPUT_FOLDER, REPORT_FILE } from '../audit/folder.ts';
import { containedPath, openRepoFile, type RepoFile } from '../compile/generated/repo-file.ts';
import { LOCAL_FOLDER } from '../model/markers.ts';
import { listIfExists, pruneEmptyDirectories } from '../system/files.ts';
import type { Invocation } from '../system/invocation.ts';
import { packagePath } from '../system/package.ts';
import type { Transaction } from './transaction.ts';

export const SCHEMA_FOLDER = `${LOCAL_FOLDER}/schemas`;

/** What writes a file in this folder, which has to ignore itself first. */
export function localFileChanges(
  invocation: Invocation,
  root: string,
  name: string,
  content: Buffer,
): { file: RepoFile; after: Buffer }[] {
  const ignore = openRepoFile(invocation, root, `${LOCAL_FOLDER}/.gitignore`);
  const change = { file: openRepoFile(invocation, root, name), after: content };
  return ignore.bytes ? [change] : [{ file: ignore, after: Buffer.from('*\n') }, change];
}

/** The starter files point editors here, since a committed file can hold no path into an installed package. */
export function writeSchemas(invocation: Invocation, transaction: Transaction, root: string): void {
  for (const name of listIfExists(packagePath('schemas'))) {
    const schema = fs.readFileSync(packagePath(`schemas/${name}`));
    for (const { file, after } of localFileChanges(invocation, root, `${SCHEMA_FOLDER}/${name}`, schema))
      transaction.write(file.real, after);
  }
}

/** Removes what ethos can make again. Returns whether something of the user's, such as a backup, remains. */
export function clearLocalFolder(invocation: Invocation, root: string, keepsSchemas = false): boolean {
  const folder = containedPath(invocation, root, LOCAL_FOLDER);
  if (!folder || !fs.existsSync(folder)) return false;
  for (const name of [OUTPUT_FOLDER, LOG_FOLDER, REPORT_FILE, ...(keepsSchemas ? [] : [SCHEMA_FOLDER])])
    fs.rmSync(path.join(root, name), { recursive: true, force: true });
  const remaining = listIfExists(folder).filter((name) => name !== '.gitignore');
  if (remaining.length > 0) return remaining.some((name) => name !== path.basename(SCHEMA_FOLDER));
  fs.rmSync(path.join(folder, '.gitignore'), { force: true });
  pruneEmptyDirectories(folder, root);
  return false;
}
