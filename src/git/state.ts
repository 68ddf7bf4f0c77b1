// A repository's unsaved work, read on demand. Callers change it to follow the earlier parts of a command.
import fs from 'node:fs';
import path from 'node:path';
import { CouldNotCheck } from '../model/errors.ts';
import { isKnown } from '../model/unknown.ts';
import { readTextIfExists } from '../system/files.ts';
import { once } from '../system/values.ts';
import { probe } from './probe.ts';
import type { Repository } from './repository.ts';
import { fieldsOf, linesOf } from './run.ts';

/** A file whose content is in no commit. A deleted or conflicted file is not one. */
export interface Work {
  /** From the repository's root. */
  path: string;
  isStaged: boolean;
  isUnstaged: boolean;
  isUntracked: boolean;
  /** The command itself made this change, to a file that had none. */
  isOwn?: boolean;
}

export interface Stash {
  /** Absent for one that the command itself makes. */
  id?: string;
  work(): Work[];
  isApplied?: boolean;
}

export const unstagedWork = (path: string): Work => ({ path, isStaged: false, isUnstaged: true, isUntracked: false });

/** The two letters of `git status --porcelain` are for the index and the disk: `M ` is staged, ` M` is not. */
const IN_CONFLICT = /U|AA|DD/;
/** Modified, added, of another type, or untracked. */
const HAS_CONTENT = /[MAT?]/;

function readWork(repository: Repository): Map<string, Work> {
  const status = probe(repository.invocation, repository.root, [
    'status',
    '--porcelain',
    '-z',
    '--no-renames',
    '-uall',
    '--ignore-submodules=all',
  ]);
  if (status === undefined) {
    throw new CouldNotCheck({
      message: `git status fails in ${repository.root}`,
      fix: 'Run it there, and repair what it reports.',
    });
  }
  const work = new Map<string, Work>();
  for (const entry of fieldsOf(status)) {
    const code = entry.slice(0, 2);
    const file = entry.slice(3);
    if (IN_CONFLICT.test(code) || !HAS_CONTENT.test(code)) continue;
    work.set(file, {
      path: file,
      isStaged: /^[MAT]/.test(code),
      isUnstaged: /[MAT]$/.test(code),
      isUntracked: code === '??',
    });
  }
  return work;
}

function readBranch(repository: Repository): string | undefined {
  const branch = /^ref: refs\/heads\/(.*)/.exec(readTextIfExists(path.join(repository.gitDir, 'HEAD')) ?? '')?.[1];
  // With the reftable format, the HEAD file is only a placeholder.
  return branch === '.invalid'
    ? probe(repository.invocation, repository.root, ['symbolic-ref', '--short', 'HEAD'])?.trim()
    : branch;
}

function readStashes(repository: Repository): Stash[] {
  return linesOf(probe(repository.invocation, repository.root, ['stash', 'list', '--format=%H'])).map((id) => ({
    id,
    work: () =>
      fieldsOf(
        probe(repository.invocation, repository.root, [
          'stash',
          'show',
          '--name-only',
          '-z',
          '--include-untracked',
          id,
        ]) ?? '',
      ).map(unstagedWork),
  }));
}

/** What git has said so far. Every state of one repository shares it. */
export class Facts {
  readonly work = once(() => readWork(this.repository));
  readonly stashes = once(() => readStashes(this.repository));
  readonly branch = once(() => readBranch(this.repository));
  private readonly listings = new Map<string, Set<string>>();

  constructor(readonly repository: Repository) {}

  /** The files, from the root, that `git ls-files` gives for `args`. */
  listed(cwd: string, args: string[]): Set<string> {
    const key = [cwd, ...args].join('\0');
    const files =
      this.listings.get(key) ??
      new Set(fieldsOf(probe(this.repository.invocation, cwd, ['ls-files', '-z', '--full-name', ...args]) ?? ''));
    this.listings.set(key, files);
    return files;
  }
}

export class RepositoryState {
  /** Revisions that the command has given another name, merged or pushed. */
  readonly kept: string[] = [];
  /** Full names of the refs that the command has deleted. */
  readonly deleted: string[] = [];
  private head?: { branch: string | undefined };
  private readonly pending: ((work: Map<string, Work>, stashes: () => Stash[]) => void)[] = [];
  private readonly currentWork = once(() => new Map([...this.facts.work()].map(([file, work]) => [file, { ...work }])));
  private readonly currentStashes = once(() => this.facts.stashes().map((stash) => ({ ...stash })));

  constructor(private readonly facts: Facts) {}

  get repository(): Repository {
    return this.facts.repository;
  }

  /** Undefined when HEAD is detached. */
  branch(): string | undefined {
    return this.head ? this.head.branch : this.facts.branch();
  }

  switchTo(branch: string | undefined): void {
    this.head = { branch };
  }

  /** `step` runs only if somebody asks about the work or the stashes. */
  later(step: (typeof this.pending)[number]): void {
    this.pending.push(step);
  }

  private settle(): void {
    for (const step of this.pending.splice(0)) step(this.currentWork(), this.currentStashes);
  }

  work(): Work[] {
    this.settle();
    return [...this.currentWork().values()];
  }

  /** The newest first. */
  stashes(): Stash[] {
    this.settle();
    return this.currentStashes();
  }

  /** Those of `work` that the pathspecs name. One that is not known names nothing. */
  named(work: Iterable<Work>, cwd: string, pathspecs: string[]): Work[] {
    const all = [...work];
    const known = pathspecs.filter((pathspec) => pathspec && isKnown(pathspec));
    if (all.length === 0 || known.length === 0 || !fs.existsSync(cwd)) return [];
    const files = this.facts.listed(cwd, ['--cached', '--others', '--exclude-standard', '--', ...known]);
    return all.filter(({ path: file }) => files.has(file));
  }

  isTracked(file: string): boolean {
    return this.facts.listed(this.repository.root, ['--cached']).has(file);
  }
}
