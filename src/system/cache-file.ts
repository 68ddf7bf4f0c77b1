// Files that ethos can make again. Each ends in a checksum, so that damage of any kind reads as "not there":
//   {"version":1,"keys":[],"checksum":"1x9k2f"}
import fs from 'node:fs';
import path from 'node:path';
import { lstatIfExists, ignoringIoErrors, removeTree, statIfExists, writeAtomically } from './files.ts';
import { isTable, parseJson, type Table } from './values.ts';

const CHECKSUM_KEY = ',"checksum":"';

/** Four bytes at a time. A loop over each character of a bundle starts V8's optimiser, which costs a hook 2 ms. */
function checksumOf(text: string): number {
  const words = new Int32Array(Math.ceil(Buffer.byteLength(text) / 4));
  Buffer.from(words.buffer).write(text);
  return words.reduce((sum, word) => (sum * 31 + word) >>> 0, text.length);
}

const endingFor = (body: string): string => `${CHECKSUM_KEY}${checksumOf(body).toString(36)}"}`;

/** Only for ethos's own folders. Removes a folder in the place of `file`, or a file in the place of a folder above it. */
export function makeRoomFor(file: string): void {
  if (lstatIfExists(file)?.isDirectory()) removeTree(file);
  let folder = path.dirname(file);
  while (!lstatIfExists(folder)) folder = path.dirname(folder);
  if (!statIfExists(folder)?.isDirectory()) fs.unlinkSync(folder);
}

export function readCacheFile<T extends { version: number }>(file: string, version: T['version']): T | undefined {
  const text = ignoringIoErrors(() => fs.readFileSync(file, 'utf8')) ?? '';
  const end = text.lastIndexOf(CHECKSUM_KEY);
  if (end < 0 || text.slice(end) !== endingFor(text.slice(0, end))) return undefined;
  const stored = parseJson(text) as T | undefined;
  return stored?.version === version ? stored : undefined;
}

/** For a stored format that release 0.1 wrote without a checksum. Such a file counts if `hasShape` says so. */
export function readUnsummedFile<T extends { version: number }>(
  file: string,
  version: T['version'],
  hasShape: (stored: Table) => boolean,
): T | undefined {
  const stored = parseJson(ignoringIoErrors(() => fs.readFileSync(file, 'utf8')) ?? '');
  const isWhole = isTable(stored) && !('checksum' in stored) && stored.version === version && hasShape(stored);
  return isWhole ? (stored as T) : undefined;
}

/** False where the disk is full or read-only, which only costs time. */
export function writeCacheFile<T extends { version: number }>(file: string, data: T, mode?: number): boolean {
  const body = JSON.stringify(data).slice(0, -'}'.length);
  const isWritten = ignoringIoErrors(() => {
    makeRoomFor(file);
    return writeAtomically(file, body + endingFor(body), mode);
  });
  return isWritten ?? false;
}
