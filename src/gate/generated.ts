import path from 'node:path';
import { RECORD_FILE, recordedPaths } from '../model/markers.ts';
import { readTextIfExists } from '../system/files.ts';

/** The files that `generate` wrote or wrote into, and their record. Empty where nothing has been generated. */
export function generatedFiles(root: string): string[] {
  const record = readTextIfExists(path.join(root, RECORD_FILE));
  return record === undefined ? [] : [RECORD_FILE, ...recordedPaths(record)];
}
