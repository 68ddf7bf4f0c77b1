// Which commits are replayed, and what the gate is shown of each.
import { headCommit } from '../../git/changes.ts';
import { commitsIn, latestOnFirstParents, type Commit } from '../../git/history.ts';
import type { Repository } from '../../git/repository.ts';
import { git } from '../../git/run.ts';
import { CouldNotCheck, UsageError } from '../../model/errors.ts';
import { committedSubject, type Subject } from '../subject.ts';

/** The newest first. */
export function lastCommits(repository: Repository, count: number): Commit[] {
  const head = headCommit(repository);
  if (head) return latestOnFirstParents(repository, head, count);
  throw new UsageError({
    message: 'this branch has no commits to replay',
    fix: 'Switch to a branch that has some, or judge the files as they are with "ethos check --all".',
  });
}

/** A commit object starts with `tree <id>`, and then has a line `parent <id>` for each parent. */
const NAMES_A_PARENT = /^tree \w+\nparent /;

/** Git shows the oldest commit of a shallow clone without parents, as if it had added every file. */
function isCutOff(repository: Repository, { id, parents }: Commit): boolean {
  return parents.length === 0 && NAMES_A_PARENT.test(git(repository, ['cat-file', 'commit', id]).toString());
}

/** A merge answers for all that it brought to the branch, as its pull request would under `ethos check --base`. */
export function subjectOfCommit(repository: Repository, commit: Commit): Subject {
  const bases = commit.parents.slice(0, 1);
  const isMerge = commit.parents.length > 1;
  const brought = isMerge ? commitsIn(repository, commit.id, bases) : [commit];
  if (brought.some((each) => isCutOff(repository, each)))
    throw new CouldNotCheck({
      message: 'this shallow clone lacks the commits before it',
      fix: 'Run "git fetch --unshallow".',
    });
  return {
    ...committedSubject(repository, commit, bases),
    history: isMerge ? brought : undefined,
    messages: brought,
    isPast: true,
  };
}
