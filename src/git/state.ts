import type { Repository } from './repository.ts';
import { askGit } from './run.ts';

export class RepositoryState {
  constructor(readonly repository: Repository) {}

  /** Undefined when HEAD is detached. */
  branch(): string | undefined {
    return askGit(this.repository.root, ['symbolic-ref', '--short', 'HEAD']);
  }
}
