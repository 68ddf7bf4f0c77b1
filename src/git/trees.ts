// Reads and makes trees. The user's index is only ever copied.
import fs from 'node:fs';
import path from 'node:path';
import { readIfExists, withTemporaryFiles } from '../system/files.ts';
import { cachedTree } from './cached-tree.ts';
import type { Repository } from './repository.ts';
import { fieldsOf, git, runGit } from './run.ts';

/** With these off, writing an index touches that one file and starts no other program. */
export const PLAIN_INDEX = ['core.splitIndex=false', 'core.fsmonitor=false', 'core.hooksPath=/dev/null'].flatMap(
  (setting) => ['-c', setting],
);

/** During `git commit -a` or `git commit PATH`, git names another index than the usual one. */
export function indexFile({ root, gitDir }: Repository): string {
  return process.env.GIT_INDEX_FILE ? path.resolve(root, process.env.GIT_INDEX_FILE) : path.join(gitDir, 'index');
}

/** The tree of a private index that `fill` sets up. */
export function withOwnIndex(
  root: string,
  fill: (run: (args: string[], input?: string) => Buffer, index: string) => void,
): string {
  return withTemporaryFiles((folder) => {
    const env = { GIT_INDEX_FILE: path.join(folder, 'index') };
    const run = (args: string[], input = ''): Buffer => git(root, [...PLAIN_INDEX, ...args], { env, input });
    fill(run, env.GIT_INDEX_FILE);
    return run(['write-tree']).toString().trim();
  });
}

/** The tree of the index. First the paths in `fromDisk` are taken as they are on the disk, and those in `gone` dropped. */
export function writeTree(repository: Repository, fromDisk: string[] = [], gone: string[] = []): string {
  const bytes = readIfExists(indexFile(repository));
  const known = bytes && fromDisk.length + gone.length === 0 ? cachedTree(bytes) : undefined;
  if (known) return known;
  return withOwnIndex(repository.root, (run, index) => {
    if (bytes) fs.writeFileSync(index, bytes);
    const listed = (files: string[]): string => files.map((file) => `${file}\0`).join('');
    const input = listed(fromDisk);
    if (fromDisk.length + gone.length === 0) return;
    // Without its old entry a file is read afresh, whatever its times say.
    run(['update-index', '--force-remove', '-z', '--stdin'], listed(gone) + input);
    run(['-c', 'core.safecrlf=false', 'update-index', '--add', '--remove', '--replace', '-z', '--stdin'], input);
  });
}

type NewBlob = { path: string; mode: string; to: string };

/** The input of `update-index -z --index-info`. */
export const indexRecords = (blobs: NewBlob[]): string =>
  blobs.map(({ mode, to, path: file }) => `${mode} ${to}\t${file}\0`).join('');

/** `tree` with other blobs at these paths. */
export function treeWith(root: string, tree: string, blobs: NewBlob[]): string {
  if (blobs.length === 0) return tree;
  return withOwnIndex(root, (run) => {
    run(['read-tree', tree]);
    run(['update-index', '-z', '--index-info'], indexRecords(blobs));
  });
}

export function treeWithout(root: string, tree: string, files: string[]): string {
  return withOwnIndex(root, (run) => {
    const whole = ['-c', 'core.sparseCheckout=false'];
    run([...whole, 'read-tree', tree]);
    run([...whole, 'update-index', '--force-remove', '-z', '--stdin'], files.map((file) => `${file}\0`).join(''));
  });
}

/** Every file of a tree or commit, from records such as `100644 blob <oid>\tpath`. */
export function entriesOfTree(root: string, tree: string): { path: string; mode: string; oid?: string }[] {
  return fieldsOf(git(root, ['ls-tree', '-r', '-z', '--full-tree', tree])).map((entry) => {
    const tab = entry.indexOf('\t');
    const [mode = '', , oid] = entry.slice(0, tab).split(' ');
    return { path: entry.slice(tab + 1), mode, oid };
  });
}

export const patchBetween = (root: string, from: string, to: string): string =>
  git(root, [
    '-c',
    'core.quotePath=false',
    'diff-tree',
    '-p',
    '--no-color',
    '--no-ext-diff',
    from,
    to,
    '--',
  ]).toString();

/** `tree` is '' for the index. */
export function readFromTree(root: string, tree: string, file: string): Buffer | undefined {
  const { ok, stdout } = runGit(root, ['cat-file', 'blob', `${tree || ':0'}:${file}`]);
  return ok ? stdout : undefined;
}

export const pathsInTree = (root: string, tree: string): string[] =>
  fieldsOf(git(root, ['ls-tree', '-r', '-z', '--name-only', '--full-tree', tree]));

/** What lies directly in `folders`. Undefined when there is no such tree, as before the first commit. */
export function entriesInTree(root: string, tree: string, folders: string[]): string[] | undefined {
  const names = folders.map((folder) => (folder ? `${folder}/` : '.'));
  const { ok, stdout } = runGit(root, ['ls-tree', '-t', '-z', '--name-only', '--full-tree', tree, '--', ...names]);
  return ok ? fieldsOf(stdout) : undefined;
}

export const storeBlob = (root: string, bytes: Buffer): string =>
  git(root, ['hash-object', '-w', '--no-filters', '--stdin'], { input: bytes }).toString().trim();

/** One path on each line, in the quotes that git reads. */
export const quotedLines = (files: string[]): string =>
  files.map((file) => `"${file.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"\n`).join('');
