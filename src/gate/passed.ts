// Which changes have passed the gate under the present policy, so that a later hook knows what was skipped.
import type { Commit } from '../git/history.ts';
import type { Repository } from '../git/repository.ts';
import type { Bundle } from '../model/bundle.ts';
import { sha256 } from '../system/builtins.ts';
import { Cache } from './caches.ts';
import type { Subject } from './subject.ts';

/** A tree passes against its parents only: what was old there may be new elsewhere. */
const keyOf = ({ tree, parents }: Pick<Commit, 'tree' | 'parents'>): string => [tree, ...parents].join(' ');

/** `provisional`: a program checked the disk in place of the tree, so the push has to check the tree itself. */
type Pass = 'full' | 'provisional';

export class Passed {
  private readonly cache: Cache<Pass>;

  constructor(
    repository: Repository,
    private readonly bundle: Bundle,
  ) {
    this.cache = new Cache(repository, 'passed', { ...bundle, sources: undefined });
  }

  /** Without programs the change alone decides, and no tree has to be written. */
  private subjectKey({ change, tree, bases }: Subject): string {
    return this.bundle.checks.length > 0 ? keyOf({ tree: tree(), parents: bases() }) : sha256(JSON.stringify(change));
  }

  add(subject: Subject, isProvisional = false): void {
    const key = this.subjectKey(subject);
    const pass = isProvisional ? 'provisional' : 'full';
    this.cache.set(key, pass);
    if (subject.isAgentCommit) this.cache.set(`agent ${key}`, pass);
    this.cache.save();
  }

  /** A person's pass does not count, since some rules stop only an agent. */
  hasForAgent(subject: Subject): boolean {
    return this.cache.get(`agent ${this.subjectKey(subject)}`) !== undefined;
  }

  hasCommit(commit: Commit): boolean {
    return this.cache.get(keyOf(commit)) === 'full';
  }
}
