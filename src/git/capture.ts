// The working tree at one moment, as a commit that no ref names. The user's index and refs are left alone.
import fs from 'node:fs';
import path from 'node:path';
import { FileMode, type Version } from './changes.ts';
import { settleModes, versionOnDisk } from './status.ts';
import type { Worktree } from './repository.ts';
import { askGit, fieldsOf, git, linesOf } from './run.ts';
import { indexRecords, quotedLines, storeBlob, withOwnIndex } from './trees.ts';

/** The paths that differ from HEAD, those in conflict included. The untracked ones come last. */
export function dirtyPaths(worktree: Worktree, paths: string[] = []): string[] {
  const flags = ['--porcelain', '-z', '--untracked-files=all', '--no-renames', '--ignore-submodules=all'];
  const records = fieldsOf(git(worktree, ['status', ...flags, '--', ...paths]));
  return [...new Set(records.map((record) => record.slice(3)))].filter((file) => !file.endsWith('/'));
}

/** Stores the files as `git add` would. One that is gone has the mode `absent`. */
export function storeVersions(worktree: Worktree, paths: string[]): Version[] {
  const versions = paths.map((file) => versionOnDisk(worktree.root, file) ?? { path: file, mode: FileMode.absent });
  const plain = versions.filter(({ mode }) => mode !== FileMode.absent && mode !== FileMode.link);
  settleModes(worktree, plain);
  const input = quotedLines(plain.map((version) => version.path));
  const ids = input
    ? linesOf(git(worktree, ['-c', 'core.safecrlf=false', 'hash-object', '-w', '--stdin-paths'], { input }))
    : [];
  plain.forEach((version, index) => (version.oid = ids[index]));
  for (const link of versions.filter(({ mode }) => mode === FileMode.link))
    link.oid = storeBlob(worktree, fs.readlinkSync(path.join(worktree.root, link.path), 'buffer'));
  return versions;
}

/** With these, the same content always gives the same commit. */
const NOBODY = Object.fromEntries(
  ['AUTHOR', 'COMMITTER'].flatMap((role) => [
    [`GIT_${role}_NAME`, 'ethos'],
    [`GIT_${role}_EMAIL`, 'ethos@localhost'],
    [`GIT_${role}_DATE`, '1000000000 +0000'],
  ]),
);

/** `head` with `versions` laid over it. */
export function commitWith(worktree: Worktree, head: string | undefined, versions: Version[]): string {
  if (head && versions.length === 0) return head;
  const none = '0'.repeat((head ?? versions.find(({ oid }) => oid)?.oid ?? '').length);
  const blobs = versions.map(({ mode, oid = none, path: file }) => ({ path: file, mode, to: oid }));
  const tree = withOwnIndex(worktree, (run) => {
    const whole = ['-c', 'core.sparseCheckout=false'];
    run([...whole, 'read-tree', head ?? '--empty']);
    run(
      [...whole, 'update-index', '--add', '--replace', '-z', '--index-info'],
      indexRecords(blobs.filter(({ to }) => to)),
    );
  });
  return git(worktree, ['commit-tree', '--no-gpg-sign', '-m', 'Working tree', tree], { env: NOBODY }).toString().trim();
}

export const treeOf = (worktree: Worktree, commit: string): string =>
  git(worktree, ['rev-parse', `${commit}^{tree}`])
    .toString()
    .trim();

export interface HeadMove {
  id: string;
  /** In whole seconds, as milliseconds. */
  time: number;
  /** Such as `commit: Add a file` or `pull: Fast-forward`. */
  action: string;
}

/** `3f2a… HEAD@{1700000000} commit: Add a file` */
const REFLOG_LINE = /^(\w+) \S*\{(\d+)\} ?(.*)/s;

/** The latest entries of HEAD's reflog, the newest first. */
export function headMoves(worktree: Worktree, most: number): HeadMove[] {
  const flags = ['-g', `-n${most}`, '--no-show-signature', '--date=unix', '--format=%H %gd %gs'];
  return linesOf(askGit(worktree, ['log', ...flags, 'HEAD', '--'])).map((line) => {
    const [, id = '', seconds, action = ''] = REFLOG_LINE.exec(line) ?? [];
    return { id, time: Number(seconds) * 1000, action };
  });
}

/** For each commit, what a rebase leaves the same. */
export function authorships(worktree: Worktree, ids: string[]): Map<string, string> {
  if (ids.length === 0) return new Map();
  const flags = ['--no-walk', '--ignore-missing', '--stdin', '--format=%H %at %ae %s'];
  const lines = linesOf(git(worktree, ['rev-list', ...flags], { input: `${ids.join('\n')}\n` }));
  return new Map(lines.map((line) => [line.slice(0, line.indexOf(' ')), line.slice(line.indexOf(' ') + 1)]));
}

/** The commits that any of `names` stand for. */
export function commitsNamed(worktree: Worktree, names: string[]): string[] {
  const input = names.map((name) => `${name}^{commit}\n`).join('');
  const lines = linesOf(askGit(worktree, ['cat-file', '--batch-check'], { input }));
  return lines.flatMap((line) => /^([\da-f]{40,64}) commit /.exec(line)?.[1] ?? []);
}
