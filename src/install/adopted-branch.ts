// Tells a branch from before the team adopted ethos. Files written there would stand in the way of `git switch`.
import path from 'node:path';
import { STATE_FOLDER, type Repository } from '../git/repository.ts';
import { askGit, linesOf } from '../git/run.ts';
import { isCheckoutFile } from '../git/sparse.ts';
import { RECORD_FILE } from '../model/markers.ts';

const MOST_BRANCHES = 100;

/** A branch that has committed ethos's hooks to one of `files`, when this checkout has adopted nothing. */
export function branchThatAdopted(repository: Repository, files: string[]): string | undefined {
  if (isCheckoutFile(repository.invocation, path.join(repository.root, RECORD_FILE))) return undefined;
  const adopterAmong = (refs: string[]): string | undefined => {
    // Each line is `main:.codex/hooks.json`, and a ref's name has no colon.
    const matches = askGit(repository, ['grep', '--no-color', '-l', '-F', STATE_FOLDER, ...refs, '--', ...files]);
    return linesOf(matches)[0]?.split(':')[0];
  };
  if (adopterAmong(['HEAD'])) return undefined;
  const list = ['for-each-ref', `--count=${MOST_BRANCHES}`, '--sort=-committerdate', '--format=%(refname:short)'];
  const places = ['refs/heads', 'refs/remotes'];
  // An orphan branch has no commit to compare with.
  const listing =
    askGit(repository, [...list, '--no-merged=HEAD', ...places]) ?? askGit(repository, [...list, ...places]);
  const branches = linesOf(listing);
  return branches.length > 0 ? adopterAmong(branches) : undefined;
}
