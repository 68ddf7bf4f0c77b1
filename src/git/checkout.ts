// Fills a private folder from a tree. Only the objects of the user's repository are used.
import fs from 'node:fs';
import path from 'node:path';
import { parseStaged, type Version } from './changes.ts';
import { withoutRepository } from './environment.ts';
import type { Repository } from './repository.ts';
import { git, linesOf } from './run.ts';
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

  /** Writes only what differs from last time, and removes every other file but those named in `kept`. */
  fill(tree: string, head: string | undefined, kept: string[]): void {
    fs.mkdirSync(this.directory, { recursive: true });
    this.git(['read-tree', '--reset', '-u', tree]);
    const gitDir = this.ownRepository(tree, head);
    const env = { ...withoutRepository(process.env), GIT_DIR: gitDir, GIT_WORK_TREE: this.directory };
    git(this.directory, [...PLAIN_INDEX, 'clean', '-ffdxq', ...kept.map((name) => `--exclude=${name}`)], { env });
  }

  /** Programs that ask git about their files get true answers, and cannot reach the user's index or refs. */
  private ownRepository(tree: string, head: string | undefined): string {
    const gitDir = path.join(this.directory, '.git');
    const { commonDir } = this.repository;
    fs.rmSync(gitDir, { recursive: true, force: true });
    for (const folder of ['refs', 'objects/info', 'info']) fs.mkdirSync(path.join(gitDir, folder), { recursive: true });
    const files = {
      HEAD: head ?? 'ref: refs/heads/main',
      config: tree.length > 40 ? '[core]\nrepositoryformatversion = 1\n[extensions]\nobjectformat = sha256' : '',
      'objects/info/alternates': path.join(commonDir, 'objects'),
    };
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(gitDir, name), `${text}\n`);
    fs.copyFileSync(this.index, path.join(gitDir, 'index'));
    if (fs.existsSync(path.join(commonDir, 'shallow')))
      fs.copyFileSync(path.join(commonDir, 'shallow'), path.join(gitDir, 'shallow'));
    return gitDir;
  }

  entries(): Version[] {
    return parseStaged(this.git(['ls-files', '--stage', '-z']));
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
