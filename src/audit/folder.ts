import fs from 'node:fs';
import path from 'node:path';
import { LOCAL_FOLDER } from '../model/markers.ts';
import { errorCode, listIfExists, lstatIfExists, resolveLinks } from '../system/files.ts';
import type { Invocation } from '../system/invocation.ts';
import { machine } from '../system/machine.ts';

export const LOG_FOLDER = `${LOCAL_FOLDER}/audit`;
export const CURRENT_FILE = 'current.jsonl';
export const REPORT_FILE = `${LOCAL_FOLDER}/report.html`;
export const OUTPUT_FOLDER = `${LOCAL_FOLDER}/output`;

/** Makes a folder that git ignores. False in a bare repository, and where a link would lead somewhere else. */
export function makeLocalFolder(root: string, name: string): boolean {
  const folder = path.join(root, name);
  if (!fs.existsSync(path.join(root, '.git')) || resolveLinks(folder) !== folder) return false;
  fs.mkdirSync(folder, { recursive: true });
  const ignore = path.join(root, LOCAL_FOLDER, '.gitignore');
  const stat = lstatIfExists(ignore);
  // A full disk leaves an empty one behind, which is written again.
  const isEmpty = stat?.isFile() && stat.size === 0;
  if (stat && !isEmpty) return true;
  try {
    fs.writeFileSync(ignore, '*\n', { flag: stat ? 'r+' : 'wx' });
  } catch (error) {
    // Another hook has just written it.
    if (errorCode(error) !== 'EEXIST') throw error;
  }
  return true;
}

/** As `toISOString`, whose first call looks up the time zone and would be a third of what a record costs. */
export function isoNow(invocation: Invocation): string {
  const now = new Date(invocation.clock.now());
  const padded = (value: number, length = 2): string => String(value).padStart(length, '0');
  const day = `${now.getUTCFullYear()}-${padded(now.getUTCMonth() + 1)}-${padded(now.getUTCDate())}`;
  const time = `${padded(now.getUTCHours())}:${padded(now.getUTCMinutes())}:${padded(now.getUTCSeconds())}`;
  return `${day}T${time}.${padded(now.getUTCMilliseconds(), 3)}Z`;
}

/** `20260131T093000123Z-4711`: it sorts by time, and no other process takes it. */
export const timedName = (invocation: Invocation): string =>
  `${isoNow(invocation).replace(/[-:.]/g, '')}-${machine.pid}`;

const TIMED_NAME = /^\d{8}T/;

/** Removes the oldest files with a timed name until the others fit. The newest always stays. */
export function keepNewest(folder: string, mostBytes: number, mostFiles = Infinity): void {
  let total = 0;
  const names = listIfExists(folder).filter((name) => TIMED_NAME.test(name));
  for (const [index, name] of names.reverse().entries()) {
    total += lstatIfExists(path.join(folder, name))?.size ?? 0;
    const isOverLimit = total > mostBytes || index >= mostFiles;
    if (index > 0 && isOverLimit) fs.rmSync(path.join(folder, name), { force: true });
  }
}
