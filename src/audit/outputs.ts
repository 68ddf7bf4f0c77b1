// The whole output of the gate's latest runs, one file each.
import fs from 'node:fs';
import path from 'node:path';
import { LOCAL_FOLDER } from '../model/markers.ts';
import { errorCode, listIfExists, resolveLinks } from '../system/files.ts';
import { redact } from '../system/secrets.ts';

const FOLDER = `${LOCAL_FOLDER}/output`;
const MOST_FILES = 20;
const MOST_CHARACTERS = 4 << 20;

/** Returns the file's path from `root`. There is none on a full or read-only disk, or in a bare repository. */
export function storeOutput(root: string, text: string): string | undefined {
  const folder = path.join(root, FOLDER);
  const name = `${new Date().toISOString().replace(/[-:]|\..*/g, '')}-${process.pid}.log`;
  try {
    if (!fs.existsSync(path.join(root, '.git')) || resolveLinks(folder) !== folder) return undefined;
    fs.mkdirSync(folder, { recursive: true });
    const ignore = path.join(root, LOCAL_FOLDER, '.gitignore');
    if (!fs.existsSync(ignore)) fs.writeFileSync(ignore, '*\n', { flag: 'wx' });
    const kept = text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}\n… cut here …\n` : text;
    fs.writeFileSync(path.join(folder, name), redact(kept), { mode: 0o600, flag: 'wx' });
    for (const old of listIfExists(folder).slice(0, -MOST_FILES)) fs.rmSync(path.join(folder, old), { force: true });
    return `${FOLDER}/${name}`;
  } catch (error) {
    if (!errorCode(error)) throw error;
    return undefined;
  }
}
