// Makes a small folder hold exactly the given files. It touches only what differs, and follows no link.
import fs from 'node:fs';
import path from 'node:path';
import { lstatIfExists, removeTree } from './files.ts';

export interface Folder {
  [name: string]: Folder | Buffer | string | undefined;
}

export function mirror(place: string, wanted: Folder[string]): void {
  const stat = lstatIfExists(place);
  if (typeof wanted === 'string' || Buffer.isBuffer(wanted)) {
    const bytes = typeof wanted === 'string' ? Buffer.from(wanted) : wanted;
    if (stat?.isFile() && stat.size === bytes.length && bytes.equals(fs.readFileSync(place))) return;
    mirror(place, undefined);
    fs.writeFileSync(place, bytes);
  } else if (!wanted) {
    if (stat) (stat.isDirectory() ? removeTree : fs.unlinkSync)(place);
  } else {
    if (!stat?.isDirectory()) {
      mirror(place, undefined);
      fs.mkdirSync(place);
    }
    for (const name of new Set([...fs.readdirSync(place), ...Object.keys(wanted)]))
      mirror(path.join(place, name), Object.hasOwn(wanted, name) ? wanted[name] : undefined);
  }
}
