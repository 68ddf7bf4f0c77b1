// The file system as a command would find it: the real one, under what its earlier parts changed. Nothing here writes.
import fs from 'node:fs';
import path from 'node:path';
import { isKnown, UNKNOWN } from '../model/unknown.ts';
import { errorCode } from '../system/files.ts';
import { looseText } from '../system/text.ts';

export type EntryType = 'file' | 'directory' | 'link';
/** An entry without a type has been deleted. */
export type Entry =
  | { type: 'file'; content: string; copyOf?: string }
  | { type: 'link'; target: string }
  | { type: 'directory' | undefined };

export const MAX_WALKED_ENTRIES = 5000;
const MAX_READ_BYTES = 1 << 20;
/** Linux's own limits. */
const MAX_PATH_LENGTH = 4096;
const MAX_LINKS_FOLLOWED = 40;
/** `/proc/self/cwd` or `/proc/$$/cwd` */
const OWN_PROCESS = new RegExp(`^/proc/(?:self|${UNKNOWN})/(cwd|root|fd)\\b`);
const STREAM = /^\/dev\/(?:fd\/\d+|std\w+|null|tty)$/;
/** These look like ordinary files, but reading one may never end. */
const KERNEL_FILE = /^\/(?:proc|sys)\//;

/** What the command may not read or list, ethos need not know either. */
function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (errorCode(error)) return undefined;
    throw error;
  }
}

function typeFrom(stat: fs.Stats | fs.Dirent): EntryType {
  if (stat.isSymbolicLink()) return 'link';
  return stat.isDirectory() ? 'directory' : 'file';
}

/** The text of a real file; unknown when it is missing, binary, special or large. */
export function readReal(file: string, maxBytes = MAX_READ_BYTES): string {
  if (KERNEL_FILE.test(file)) return UNKNOWN;
  const stat = unlessRefused(() => fs.statSync(file, { throwIfNoEntry: false }));
  if (!stat?.isFile() || stat.size > maxBytes) return UNKNOWN;
  return looseText(unlessRefused(() => fs.readFileSync(file))) ?? UNKNOWN;
}

export class Disk {
  /** What the command has changed so far, by resolved path. */
  readonly changed = new Map<string, Entry>();
  private readonly realTypes = new Map<string, EntryType | undefined>();
  private readonly realListings = new Map<string, string[]>();

  /** `file` must be resolved. */
  typeOf(file: string): EntryType | undefined {
    if (this.changed.has(file)) return this.changed.get(file)?.type;
    if (!this.realTypes.has(file)) {
      const stat = this.statOf(file);
      this.realTypes.set(file, stat && typeFrom(stat));
    }
    return this.realTypes.get(file);
  }

  /** Undefined for a file that the command has changed. */
  statOf(file: string): fs.Stats | undefined {
    return this.changed.has(file) ? undefined : unlessRefused(() => fs.lstatSync(file, { throwIfNoEntry: false }));
  }

  /** As the kernel does it: `..` leaves the directory that a link led to. A path with an unknown start stays as it is. */
  resolve(cwd: string, file: string, followLast = true): string {
    // On the real disk, these names would lead to ethos's own process.
    const own = file.replace(OWN_PROCESS, (_, name: string) => ({ cwd, root: '/' })[name] ?? '/dev/fd');
    const whole = own.startsWith('/') || !isKnown(own.charAt(0)) ? own : `${cwd}/${own}`;
    if (!whole.startsWith('/') || whole.length > MAX_PATH_LENGTH || STREAM.test(whole)) return whole;
    const pending = whole.split('/').reverse();
    let current = '/';
    let linksFollowed = 0;
    while (pending.length > 0) {
      const name = pending.pop() ?? '';
      if (name === '' || name === '.') continue;
      const next = name === '..' ? path.dirname(current) : `${current === '/' ? '' : current}/${name}`;
      const mayFollow = (followLast || pending.length > 0) && linksFollowed < MAX_LINKS_FOLLOWED;
      if (mayFollow && this.typeOf(next) === 'link') {
        linksFollowed += 1;
        const target = this.targetOf(next);
        if (target.startsWith('/')) current = '/';
        pending.push(...target.split('/').reverse());
      } else current = next;
    }
    return current;
  }

  private targetOf(link: string): string {
    const entry = this.changed.get(link);
    return entry?.type === 'link' ? entry.target : (unlessRefused(() => fs.readlinkSync(link)) ?? UNKNOWN);
  }

  read(file: string, maxBytes?: number): string {
    const entry = this.changed.get(file);
    if (entry) return entry.type === 'file' ? entry.content : UNKNOWN;
    return readReal(file, maxBytes);
  }

  private listReal(directory: string): string[] {
    const entries = unlessRefused(() => fs.readdirSync(directory, { withFileTypes: true })) ?? [];
    for (const entry of entries) this.realTypes.set(path.join(directory, entry.name), typeFrom(entry));
    const names = entries.map(({ name }) => name);
    this.realListings.set(directory, names);
    return names;
  }

  list(directory: string): string[] {
    const names = new Set(this.realListings.get(directory) ?? this.listReal(directory));
    for (const [file, { type }] of this.changed) {
      if (!file.startsWith(directory) || path.dirname(file) !== directory) continue;
      if (type) names.add(path.basename(file));
      else names.delete(path.basename(file));
    }
    return [...names].sort();
  }

  /** Relative paths below `directory`, the shallow ones first. When there are too many, the last is unknown. */
  walk(directory: string, descends: (relative: string) => boolean = () => true, limit = MAX_WALKED_ENTRIES): string[] {
    // The list is its own queue, and starts with `directory` itself.
    const found = [''];
    for (const relative of found) {
      const folder = path.join(directory, relative);
      if (this.typeOf(folder) !== 'directory' || !descends(relative)) continue;
      if (found.length > limit) return [...found.slice(1), UNKNOWN];
      for (const name of this.list(folder)) found.push(path.join(relative, name));
    }
    return found.slice(1);
  }
}
