// .coding-ethos/ holds what belongs to one working tree and is never committed.
import fs from 'node:fs';
import path from 'node:path';
import { LOG_FOLDER, OUTPUT_FOLDER, REPORT_FILE } from '../audit/folder.ts';
import { LOCAL_FOLDER } from '../model/markers.ts';
import { sha256 } from '../system/builtins.ts';
import { listIfExists, pruneEmptyDirectories } from '../system/files.ts';
import { packagePath } from '../system/package.ts';
import { containedPath, openRepoFile, type RepoFile } from './repo-file.ts';
import type { Transaction } from './transaction.ts';

export const SCHEMA_FOLDER = `${LOCAL_FOLDER}/schemas`;

/** The user's own file that ethos took over. It goes back when ethos stops generating that file. */
export const originalOf = (file: string): string => `${LOCAL_FOLDER}/replaced/${file}.orig`;

/** Text that was overwritten on request. Named by content, so that no backup replaces another. */
export const backupOf = (file: string, bytes: Buffer): string =>
  `${LOCAL_FOLDER}/backups/${file}.${sha256(bytes).slice(0, 8)}`;

/** What writes a file in this folder, which has to ignore itself first. */
export function localFileChanges(root: string, name: string, content: Buffer): { file: RepoFile; after: Buffer }[] {
  const ignore = openRepoFile(root, `${LOCAL_FOLDER}/.gitignore`);
  const change = { file: openRepoFile(root, name), after: content };
  return ignore.bytes ? [change] : [{ file: ignore, after: Buffer.from('*\n') }, change];
}

/** The starter files point editors here, since a committed file can hold no path into an installed package. */
export function writeSchemas(transaction: Transaction, root: string): void {
  for (const name of listIfExists(packagePath('schemas'))) {
    const schema = fs.readFileSync(packagePath(`schemas/${name}`));
    for (const { file, after } of localFileChanges(root, `${SCHEMA_FOLDER}/${name}`, schema))
      transaction.write(file.real, after);
  }
}

/** Removes what ethos can make again. Returns whether something of the user's, such as a backup, remains. */
export function clearLocalFolder(root: string, keepsSchemas = false): boolean {
  const folder = containedPath(root, LOCAL_FOLDER);
  if (!folder || !fs.existsSync(folder)) return false;
  for (const name of [OUTPUT_FOLDER, LOG_FOLDER, REPORT_FILE, ...(keepsSchemas ? [] : [SCHEMA_FOLDER])])
    fs.rmSync(path.join(root, name), { recursive: true, force: true });
  const remaining = listIfExists(folder).filter((name) => name !== '.gitignore');
  if (remaining.length > 0) return remaining.some((name) => name !== path.basename(SCHEMA_FOLDER));
  fs.rmSync(path.join(folder, '.gitignore'), { force: true });
  pruneEmptyDirectories(folder, root);
  return false;
}
