// What a commit, a range or the working tree changes. Everything here is read-only plumbing.
import path from 'node:path';
import { CouldNotCheck, UsageError } from '../model/errors.ts';
import { sha256 } from '../system/builtins.ts';
import { fileStamp, isBeyondLink, isGarbled, lstatIfExists, readTextIfExists } from '../system/files.ts';
import { someOf } from '../system/text.ts';
import type { Repository, Worktree } from './repository.ts';
import { askGit, fieldsOf, git, linesOf, runGit } from './run.ts';
import { statusIndex } from './status-index.ts';
import { PLAIN_INDEX } from './trees.ts';

export const FileMode = {
  plain: '100644',
  executable: '100755',
  link: '120000',
  submodule: '160000',
  absent: '000000',
} as const;

export interface Version {
  path: string;
  mode: string;
  /** Absent when the content is on the disk only. */
  oid?: string;
}

export interface ChangedFile extends Version {
  /** The same file in each parent that has it. */
  before: Version[];
}

export interface Change {
  files: ChangedFile[];
  deleted: string[];
  /** Files on the disk that cannot be opened by their names. */
  garbled?: string[];
  isMerge?: boolean;
  /** `files` is the whole repository. */
  isEverything?: boolean;
  /** For the whole repository: changes when any name or content does. */
  digest?: string;
}

export const isEmpty = ({ files, deleted }: Change): boolean => files.length + deleted.length === 0;

export const isRegular = ({ mode }: Version): boolean => mode === FileMode.plain || mode === FileMode.executable;

export const RAW_DIFF = [
  '--raw',
  '-z',
  '--no-abbrev',
  '--find-renames',
  '--no-ext-diff',
  '--no-relative',
  '--ignore-submodules=none',
];

function refuseUnmerged(paths: string[]): void {
  if (paths.length === 0) return;
  throw new CouldNotCheck({
    message: `unmerged paths: ${someOf(paths, 20)}`,
    fix: 'Resolve the conflicts and "git add" the files, then check again.',
  });
}

/** Reads records of the form `:100644 100644 <old> <new> M\0path\0`; a rename has two paths. */
export function parseRawDiff(fields: string[]): Change {
  const change: Change = { files: [], deleted: [] };
  const unmerged: string[] = [];
  for (let index = 0; index < fields.length;) {
    const [oldMode = '', mode = '', oldOid, oid, status = ''] = (fields[index++] ?? '').slice(1).split(' ');
    const oldPath = fields[index++] ?? '';
    const file = /^[RC]/.test(status) ? (fields[index++] ?? '') : oldPath;
    if (status === 'D' || status.startsWith('R')) change.deleted.push(oldPath);
    if (status === 'U') unmerged.push(file);
    else if (status !== 'D')
      change.files.push({
        path: file,
        mode,
        oid,
        before: status === 'A' ? [] : [{ path: oldPath, mode: oldMode, oid: oldOid }],
      });
  }
  refuseUnmerged(unmerged);
  return change;
}

/** A merge is answerable only for what differs from every parent. */
export function againstAllParents([first = { files: [], deleted: [] }, ...others]: Change[]): Change {
  if (others.length === 0) return first;
  const byPath = others.map(({ files }) => new Map(files.map((file) => [file.path, file])));
  const files = first.files
    .filter((file) => byPath.every((other) => other.has(file.path)))
    .map((file) => ({
      ...file,
      before: [...file.before, ...byPath.flatMap((other) => other.get(file.path)?.before ?? [])],
    }));
  return { files, deleted: first.deleted, isMerge: true };
}

export const emptyTree = (worktree: Worktree): string =>
  git(worktree, ['hash-object', '-t', 'tree', '--stdin'], { input: '' }).toString().trim();

export const resolveCommit = (worktree: Worktree, name: string): string | undefined =>
  askGit(worktree, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`]);

/** Git is asked only where the branch has no file of its own. */
export function headCommit(repository: Repository): string | undefined {
  const head = readTextIfExists(path.join(repository.gitDir, 'HEAD'))?.trim() ?? '';
  const branch = head.startsWith('ref: refs/heads/')
    ? path.join(repository.commonDir, head.slice('ref: '.length))
    : undefined;
  const id = branch && lstatIfExists(branch)?.isFile() ? readTextIfExists(branch)?.trim() : head;
  return id && /^[0-9a-f]{40,64}$/.test(id) ? id : resolveCommit(repository, 'HEAD');
}

/** At pre-merge-commit there is no MERGE_HEAD yet, but `git merge` names each of its heads in a variable. */
export function mergeHeads(repository: Repository): string[] {
  const written = linesOf(readTextIfExists(path.join(repository.gitDir, 'MERGE_HEAD')));
  const named = Object.keys(repository.invocation.env).flatMap(
    (name) => /^GITHEAD_([0-9a-f]{40,64})$/.exec(name)?.[1] ?? [],
  );
  return written.length > 0 ? written : named;
}

/** What `git commit` would record from the index that GIT_INDEX_FILE names. */
export function stagedChange(repository: Repository): Change {
  const diffArgs = (parent: string): string[] => [
    'diff-index',
    '--cached',
    '--ita-invisible-in-index',
    ...RAW_DIFF,
    parent,
    '--',
  ];
  const diff = (parent: string): Buffer => git(repository, diffArgs(parent));
  const againstHead = (): Buffer => {
    const { ok, stdout } = runGit(repository, diffArgs('HEAD'));
    return ok ? stdout : diff(resolveCommit(repository, 'HEAD') ?? emptyTree(repository));
  };
  const first = fieldsOf(againstHead());
  return againstAllParents([first, ...mergeHeads(repository).map(diff).map(fieldsOf)].map(parseRawDiff));
}

export function treeChange(worktree: Worktree, from: string, to: string): Change {
  return parseRawDiff(fieldsOf(git(worktree, ['diff-tree', '-r', ...RAW_DIFF, from, to, '--'])));
}

export function requireCommit(worktree: Worktree, name: string): string {
  const commit = resolveCommit(worktree, name);
  if (commit) return commit;
  throw new UsageError({
    message: `"${name}" names no commit in this repository`,
    fix: 'Check the name, or fetch it first.',
  });
}

/** Where HEAD left `base`. */
export function forkPoint(worktree: Worktree, base: string): string {
  const point = askGit(worktree, ['merge-base', requireCommit(worktree, base), 'HEAD']);
  if (point) return point;
  const isShallow = askGit(worktree, ['rev-parse', '--is-shallow-repository']) === 'true';
  throw new CouldNotCheck({
    message: `HEAD and ${base} have no commit in common${isShallow ? ', because the history is shallow' : ''}`,
    fix: isShallow
      ? 'Run "git fetch --unshallow", or check out with fetch-depth: 0.'
      : 'Name a base that this branch started from, or use --all.',
  });
}

export function versionOnDisk(root: string, file: string): Version | undefined {
  const stat = isBeyondLink(root, file) ? undefined : lstatIfExists(path.join(root, file));
  if (stat?.isSymbolicLink()) return { path: file, mode: FileMode.link };
  return stat?.isFile() ? { path: file, mode: stat.mode & 0o100 ? FileMode.executable : FileMode.plain } : undefined;
}

/** Under core.fileMode=false a file keeps the mode that the index has, and a new one is not executable. */
export function settleModes(worktree: Worktree, versions: Version[]): void {
  if (versions.length === 0 || askGit(worktree, ['config', '--type=bool', 'core.fileMode']) !== 'false') return;
  const staged = parseStaged(fieldsOf(git(worktree, ['ls-files', '--stage', '-z'])));
  const executables = new Set(staged.flatMap(({ mode, path: file }) => (mode === FileMode.executable ? file : [])));
  for (const version of versions.filter(isRegular))
    version.mode = executables.has(version.path) ? FileMode.executable : FileMode.plain;
}

/** Everything that is not committed: staged, unstaged and untracked, as it is on the disk. */
export function uncommittedChange(worktree: Worktree, paths: string[] = [], ownIndex?: string): Change {
  const status = ['status', '--porcelain=v2', '-z', '--untracked-files=all', '--renames', '--ignore-submodules=all'];
  const env = ownIndex ? { GIT_INDEX_FILE: ownIndex, GIT_OPTIONAL_LOCKS: '1' } : {};
  const fields = fieldsOf(git(worktree, [...(ownIndex ? PLAIN_INDEX : []), ...status, '--', ...paths], { env }));
  const files = new Map<string, ChangedFile>();
  const deleted: string[] = [];
  const unmerged: string[] = [];
  const garbled: string[] = [];
  for (let index = 0; index < fields.length; index += 1) {
    // 1 XY sub mH mI mW hH hI path | 2 XY sub mH mI mW hH hI score path\0old | u (ten fields) path | ? path
    const parts = (fields[index] ?? '').split(' ');
    const [kind = '', , , headMode = FileMode.absent, , diskMode, headOid] = parts[0] === '?' ? ['?'] : parts;
    const file = parts.slice({ '1': 8, '2': 9, u: 10 }[kind] ?? 1).join(' ');
    const oldPath = kind === '2' ? (fields[++index] ?? '') : file;
    const disk = versionOnDisk(worktree.root, file);
    if (kind === 'u') unmerged.push(file);
    else if (kind === '#' || files.has(file)) continue;
    else if (diskMode !== FileMode.absent && isGarbled(worktree.root, file)) garbled.push(file);
    else if (!disk) deleted.push(file);
    else {
      if (oldPath !== file) deleted.push(oldPath);
      const before = headMode === FileMode.absent ? [] : [{ path: oldPath, mode: headMode, oid: headOid }];
      files.set(file, { ...disk, mode: diskMode && diskMode !== FileMode.absent ? diskMode : disk.mode, before });
    }
  }
  refuseUnmerged(unmerged);
  settleModes(
    worktree,
    [...files.values()].filter(({ mode, before }) => mode === FileMode.executable && before.length === 0),
  );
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

/** Reads the records of `ls-files --stage -z`: `mode oid stage\tpath`. */
export function parseStaged(records: string[]): Version[] {
  return records.map((entry) => {
    const tab = entry.indexOf('\t');
    return { path: entry.slice(tab + 1), mode: entry.slice(0, 6), oid: entry.slice(7, tab - 2) };
  });
}
