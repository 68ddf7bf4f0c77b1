// The working tree as git sees it, where that is not as the file system does.
import path from 'node:path';
import { foldersAbove, lstatIfExists } from '../system/files.ts';

/** A name that is not UTF-8 loses bytes when it is decoded, so that it can be neither opened nor handed on. */
export const isGarbled = (root: string, file: string): boolean =>
  file.includes('\uFFFD') && !lstatIfExists(path.join(root, file));

/** Git follows no link on the way to a file. */
export const isBeyondLink = (root: string, file: string): boolean =>
  foldersAbove(file).some((folder) => folder && lstatIfExists(path.join(root, folder))?.isSymbolicLink());
