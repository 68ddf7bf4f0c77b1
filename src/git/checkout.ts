// Fills a private folder from a tree. Only the objects of the user's repository are used.
import fs from 'node:fs';
import path from 'node:path';
import { readIfExists } from '../system/files.ts';
import { mirror } from '../system/mirror.ts';
import { parseStaged, type Version } from './changes.ts';
import { withoutRepository } from './environment.ts';
import type { Repository } from './repository.ts';
import { fieldsOf, git, linesOf } from './run.ts';
import { PLAIN_INDEX, quotedLines } from './trees.ts';

const SETTINGS = [
  ...['sparseCheckout', 'untrackedCache', 'autocrlf', 'safecrlf', 'ignoreStat'].map((name) => `core.${name}=false`),
  ...['core.checkStat=default', 'core.trustctime=true', 'index.sparse=false', 'submodule.recurse=false'],
  ...['filter.lfs.process=', 'filter.lfs.smudge=', 'filter.lfs.clean=', 'filter.lfs.required=false'],
].flatMap((setting) => ['-c', setting]);

export class Checkout {
  /** `index` is this folder's own, and lies outside it. */
  constructor(
    private readonly repository: Repository,
    readonly directory: string,
    private readonly index: string,
  ) {}

  private git(args: string[], input?: string): Buffer {
    const env = { GIT_DIR: this.repository.gitDir, GIT_WORK_TREE: this.directory, GIT_INDEX_FILE: this.index };
    return git(this.directory, [...PLAIN_INDEX, ...SETTINGS, ...args], { env, input });
  }

  /** Writes only what differs from last time, and removes every other file but those named in `kept`. Returns its files. */
  fill(tree: string, head: string | undefined, kept: string[]): Version[] {
    fs.mkdirSync(this.directory, { recursive: true });
    this.git(['read-tree', '--reset', '-u', tree]);
    const gitDir = this.ownRepository(tree, head);
    const env = { ...withoutRepository(process.env), GIT_DIR: gitDir, GIT_WORK_TREE: this.directory };
    const run = (...args: string[]): Buffer =>
      git(this.directory, [...PLAIN_INDEX, ...args, ...kept.map((name) => `--exclude=${name}`)], { env });
    const listed = fieldsOf(run('ls-files', '-z', '-t', '--stage', '--others', '--directory'));
    const tracked = listed.filter((entry) => !entry.startsWith('?'));
    if (tracked.length < listed.length) run('clean', '-ffdxq');
    return parseStaged(tracked.map((entry) => entry.slice('H '.length)));
  }

  /** Programs that ask git about their files get true answers, and cannot reach the user's index or refs. */
  private ownRepository(tree: string, head: string | undefined): string {
    const gitDir = path.join(this.directory, '.git');
    const { commonDir } = this.repository;
    const format = tree.length > 40 ? '[core]\nrepositoryformatversion = 1\n[extensions]\nobjectformat = sha256' : '';
    mirror(gitDir, {
      HEAD: `${head ?? 'ref: refs/heads/main'}\n`,
      config: `${format}\n`,
      index: fs.readFileSync(this.index),
      shallow: readIfExists(path.join(commonDir, 'shallow')),
      info: { exclude: '' },
      objects: { info: { alternates: `${path.join(commonDir, 'objects')}\n` } },
      refs: {},
    });
    return gitDir;
  }

  entries(): Version[] {
    return parseStaged(fieldsOf(this.git(['ls-files', '--stage', '-z'])));
  }

  /** The tree of what the folder holds now, but for new files that git ignores. */
  tree(): string {
    this.git(['add', '--all']);
    return this.git(['write-tree']).toString().trim();
  }

  /** Stores these files as they are now, and returns their blob ids. */
  store(files: string[]): string[] {
    return files.length > 0 ? linesOf(this.git(['hash-object', '-w', '--stdin-paths'], quotedLines(files))) : [];
  }
}
