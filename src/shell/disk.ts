// The file system as a command would find it: the real one, under what its earlier parts changed. Nothing here writes.
import fs from 'node:fs';
import path from 'node:path';
import { isKnown, UNKNOWN } from '../model/unknown.ts';
import { decodeLoosely } from '../system/text.ts';
import { hasWildcards, wildcard } from '../system/wildcards.ts';

export type EntryType = 'file' | 'directory' | 'link';
export type Entry =
  | { type: 'file'; content: string; copyOf?: string }
  | { type: 'link'; target: string }
  | { type: 'directory' | undefined };

const MAX_READ_BYTES = 1 << 20;
const MAX_ENTRIES = 5000;
const OWN_PROCESS = new RegExp(`^/proc/(?:self|${UNKNOWN})/(cwd|root|fd)\\b`);
const MAX_GLOBBED_DIRECTORIES = 500;

/** What the command may not read or list, ethos need not know either. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

const typeFrom = (stat: fs.Stats | fs.Dirent): EntryType =>
  stat.isSymbolicLink() ? 'link' : stat.isDirectory() ? 'directory' : 'file';

/** The text of a real file; unknown when it is missing, binary, special or large. */
export function readReal(file: string, maxBytes = MAX_READ_BYTES): string {
  // These look like ordinary files, but reading one may never end.
  if (/^\/(?:proc|sys)\//.test(file)) return UNKNOWN;
  const stat = attempt(() => fs.statSync(file, { throwIfNoEntry: false }));
  return (
    (stat?.isFile() && stat.size <= maxBytes ? attempt(() => decodeLoosely(fs.readFileSync(file))?.text) : undefined) ??
    UNKNOWN
  );
}

export class Disk {
  readonly changed = new Map<string, Entry>();
  private readonly types = new Map<string, EntryType | undefined>();
  private readonly listings = new Map<string, fs.Dirent[]>();

  /** `file` must be resolved. */
  typeOf(file: string): EntryType | undefined {
    if (this.changed.has(file)) return this.changed.get(file)?.type;
    if (!this.types.has(file)) {
      const stat = this.statOf(file);
      this.types.set(file, stat && typeFrom(stat));
    }
    return this.types.get(file);
  }

  /** Undefined for a file that the command has changed. */
  statOf(file: string): fs.Stats | undefined {
    return this.changed.has(file) ? undefined : attempt(() => fs.lstatSync(file, { throwIfNoEntry: false }));
  }

  /** As the kernel does it: `..` leaves the directory that a link led to. A path with an unknown start stays as it is. */
  resolve(cwd: string, file: string, followLast = true): string {
    // The process that these names would lead to here is not the command's.
    const own = file.replace(OWN_PROCESS, (_, name: string) => ({ cwd, root: '/' })[name] ?? '/dev/fd');
    const whole = own.startsWith('/') || !isKnown(own.charAt(0)) ? own : `${cwd}/${own}`;
    if (!whole.startsWith('/') || whole.length > 4096 || /^\/dev\/(?:fd\/\d+|std\w+|null|tty)$/.test(whole))
      return whole;
    const pending = whole.split('/').reverse();
    let current = '/';
    for (let hops = 0; pending.length > 0;) {
      const name = pending.pop() ?? '';
      if (name === '' || name === '.') continue;
      const next = name === '..' ? path.dirname(current) : `${current === '/' ? '' : current}/${name}`;
      if ((followLast || pending.length > 0) && this.typeOf(next) === 'link' && hops++ < 40) {
        const entry = this.changed.get(next);
        const target = entry?.type === 'link' ? entry.target : (attempt(() => fs.readlinkSync(next)) ?? UNKNOWN);
        if (target.startsWith('/')) current = '/';
        pending.push(...target.split('/').reverse());
      } else current = next;
    }
    return current;
  }

  read(file: string, maxBytes?: number): string {
    const entry = this.changed.get(file);
    if (entry) return entry.type === 'file' ? entry.content : UNKNOWN;
    return readReal(file, maxBytes);
  }

  list(directory: string): string[] {
    const names = new Set<string>();
    const entries = this.listings.get(directory) ?? attempt(() => fs.readdirSync(directory, { withFileTypes: true }));
    this.listings.set(directory, entries ?? []);
    for (const entry of entries ?? []) {
      this.types.set(path.join(directory, entry.name), typeFrom(entry));
      names.add(entry.name);
    }
    for (const [file, { type }] of this.changed)
      if (file.startsWith(directory) && path.dirname(file) === directory)
        names[type ? 'add' : 'delete'](path.basename(file));
    return [...names].sort();
  }

  /** Relative paths below `directory`, the shallow ones first. When there are too many, the last is unknown. */
  walk(directory: string, descends: (relative: string) => boolean = () => true, limit = MAX_ENTRIES): string[] {
    const found = [''];
    for (const relative of found) {
      const folder = path.join(directory, relative);
      if (this.typeOf(folder) !== 'directory' || !descends(relative)) continue;
      if (found.length > limit) return [...found.slice(1), UNKNOWN];
      for (const name of this.list(folder)) found.push(path.join(relative, name));
    }
    return found.slice(1);
  }

  /** The paths that a wildcard pattern names, spelled as the shell would. `options` has the names of `shopt`. */
  glob(cwd: string, pattern: string, options: ReadonlySet<string> = new Set()): string[] {
    let isCut = false;
    let allowance = MAX_GLOBBED_DIRECTORIES;
    let found = [''];
    const segments = pattern.split('/');
    for (const [index, segment] of segments.entries()) {
      const slash = index < segments.length - 1 ? '/' : '';
      const matcher = hasWildcards(segment) ? wildcard(segment, options.has('nocaseglob') ? 'i' : '') : undefined;
      const isShown = (name: string): boolean =>
        options.has('dotglob') || !name.startsWith('.') || segment.startsWith('.');
      const namesIn = (parent: string): string[] =>
        matcher
          ? this.list(this.resolve(cwd, parent)).filter((name) => isShown(name) && matcher.test(name))
          : [segment.replace(/\\(.)/gs, '$1')];
      const below = (parent: string): string[] => {
        const isListed = (file: string): boolean => isShown(path.basename(file));
        return [...(slash ? [''] : []), ...this.walk(this.resolve(cwd, parent), isListed).filter(isListed)];
      };
      const isDeep = segment === '**' && options.has('globstar');
      const limit = isDeep ? 10 : matcher ? allowance : MAX_ENTRIES;
      if (matcher) found = found.filter((parent) => this.typeOf(this.resolve(cwd, parent)) === 'directory');
      isCut ||= found.length > limit;
      if (matcher) allowance = Math.max(0, allowance - found.length);
      found = found
        .slice(0, limit)
        .flatMap((parent) =>
          (isDeep ? below : namesIn)(parent).map((name) => (isDeep && !name ? parent : parent + name + slash)),
        );
    }
    const matches = found.filter((file) => {
      const type = this.typeOf(this.resolve(cwd, file, false));
      return file.endsWith('/') ? type === 'directory' : type;
    });
    return isCut ? [...matches.sort(), UNKNOWN] : matches.sort();
  }
}
