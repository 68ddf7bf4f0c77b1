// What the disk has that HEAD has not, from `git status`.
import path from 'node:path';
import { sha256 } from '../system/builtins.ts';
import { fileStamp, isBeyondLink, isGarbled, lstatIfExists } from '../system/files.ts';
import {
  FileMode,
  isRegular,
  parseStaged,
  refuseUnmerged,
  type Change,
  type ChangedFile,
  type Version,
} from './changes.ts';
import type { Repository, Worktree } from './repository.ts';
import { askGit, fieldsOf, git } from './run.ts';
import { statusIndex } from './status-index.ts';
import { PLAIN_INDEX } from './trees.ts';

export function versionOnDisk(root: string, file: string): Version | undefined {
  const stat = isBeyondLink(root, file) ? undefined : lstatIfExists(path.join(root, file));
  if (stat?.isSymbolicLink()) return { path: file, mode: FileMode.link };
  if (!stat?.isFile()) return undefined;
  const isExecutable = (stat.mode & 0o100) !== 0;
  return { path: file, mode: isExecutable ? FileMode.executable : FileMode.plain };
}

/** Under core.fileMode=false a file keeps the mode that the index has, and a new one is not executable. */
export function settleModes(worktree: Worktree, versions: Version[]): void {
  if (versions.length === 0 || askGit(worktree, ['config', '--type=bool', 'core.fileMode']) !== 'false') return;
  const staged = parseStaged(fieldsOf(git(worktree, ['ls-files', '--stage', '-z'])));
  const executables = new Set(staged.filter(({ mode }) => mode === FileMode.executable).map((entry) => entry.path));
  for (const version of versions.filter(isRegular))
    version.mode = executables.has(version.path) ? FileMode.executable : FileMode.plain;
}

interface StatusEntry {
  file: string;
  isUnmerged?: boolean;
  /** The name that it had before a rename. */
  oldPath?: string;
  /** As HEAD has it. */
  inHead?: Version;
  /** As git sees it on the disk. Unknown for an untracked file. */
  diskMode?: string;
}

/**
 * Reads `git status --porcelain=v2 -z`:
 *
 *     1 .M N... <head mode> <index mode> <disk mode> <head oid> <index oid> edited.txt
 *     2 R. N... <the same five fields> R100 new.txt\0old.txt
 *     u UU N... <seven fields> conflicted.txt
 *     ? untracked.txt
 */
function parseStatus(fields: string[]): StatusEntry[] {
  const entries: StatusEntry[] = [];
  const records = fields.values();
  for (const record of records) {
    const words = record.split(' ');
    const pathAfter = (count: number): string => words.slice(count).join(' ');
    const [kind, , , headMode = FileMode.absent, , diskMode, headOid] = words;
    if (kind === '?') entries.push({ file: pathAfter(1) });
    if (kind === 'u') entries.push({ file: pathAfter(10), isUnmerged: true });
    if (kind !== '1' && kind !== '2') continue;
    const isRename = kind === '2';
    const file = pathAfter(isRename ? 9 : 8);
    const oldPath = isRename ? records.next().value : undefined;
    const inHead = headMode === FileMode.absent ? undefined : { path: oldPath ?? file, mode: headMode, oid: headOid };
    entries.push({ file, oldPath, inHead, diskMode });
  }
  return entries;
}

/** Everything that is not committed: staged, unstaged and untracked, as it is on the disk. */
export function uncommittedChange(worktree: Worktree, paths: string[] = [], ownIndex?: string): Change {
  const status = ['status', '--porcelain=v2', '-z', '--untracked-files=all', '--renames', '--ignore-submodules=all'];
  const env = ownIndex ? { GIT_INDEX_FILE: ownIndex, GIT_OPTIONAL_LOCKS: '1' } : {};
  const output = git(worktree, [...(ownIndex ? PLAIN_INDEX : []), ...status, '--', ...paths], { env });
  const entries = parseStatus(fieldsOf(output));
  refuseUnmerged(entries.filter(({ isUnmerged }) => isUnmerged).map(({ file }) => file));

  const files = new Map<string, ChangedFile>();
  const deleted: string[] = [];
  const garbled: string[] = [];
  for (const { file, oldPath, inHead, diskMode } of entries) {
    // After `git rm --cached` a file is listed twice: as deleted, and as untracked.
    if (files.has(file)) continue;
    const isGone = diskMode === FileMode.absent;
    const onDisk = versionOnDisk(worktree.root, file);
    if (!isGone && isGarbled(worktree.root, file)) garbled.push(file);
    else if (!onDisk) deleted.push(file);
    else {
      if (oldPath) deleted.push(oldPath);
      const mode = diskMode && !isGone ? diskMode : onDisk.mode;
      files.set(file, { ...onDisk, mode, before: inHead ? [inHead] : [] });
    }
  }
  const isNewExecutable = ({ mode, before }: ChangedFile): boolean =>
    mode === FileMode.executable && before.length === 0;
  settleModes(worktree, [...files.values()].filter(isNewExecutable));
  return { files: [...files.values()], deleted, garbled };
}

/** Every tracked or untracked file below `paths`, as it is on the disk, with no past. */
export function allFiles(repository: Repository, paths: string[] = []): Change {
  const { root } = repository;
  const files = new Map<string, ChangedFile>();
  const listing = git(repository, ['ls-files', '--stage', '-z', '--', ...paths]);
  for (const { path: file, mode, oid } of parseStaged(fieldsOf(listing)))
    files.set(file, { path: file, mode, oid, before: [] });
  const uncommitted = uncommittedChange(repository, paths, paths.length === 0 ? statusIndex(repository) : undefined);
  for (const file of uncommitted.deleted) files.delete(file);
  for (const file of uncommitted.files) files.set(file.path, { ...file, before: [] });
  // A file that is named outright counts even when git ignores it.
  for (const file of paths.filter((name) => !files.has(name)).flatMap((name) => versionOnDisk(root, name) ?? []))
    files.set(file.path, { ...file, before: [] });
  const change = { files: [...files.values()], deleted: [], garbled: uncommitted.garbled };
  if (paths.length > 0) return change;
  const stamps = uncommitted.files.map((file) => fileStamp(path.join(root, file.path)));
  return { ...change, isEverything: true, digest: sha256(listing) + sha256(JSON.stringify([uncommitted, stamps])) };
}
