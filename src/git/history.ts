// The commits of a push or a pull request, and what each of them changes.
import { parseRawDiff, RAW_DIFF, type ChangedFile } from './changes.ts';
import type { Worktree } from './repository.ts';
import { askGit, fieldsOf, git, linesOf } from './run.ts';

export interface Commit {
  id: string;
  tree: string;
  parents: string[];
  message: string;
}

/** The commits that `tip` reaches and `known` do not, the oldest first. `known` holds ids, and options such as --remotes. */
export function commitsIn(worktree: Worktree, tip: string, known: string[]): Commit[] {
  const [options, ids] = [
    known.filter((name) => name.startsWith('--')),
    known.filter((name) => !name.startsWith('--')),
  ];
  const format = ['--format=%x00%H %T %P%x00%B%x00', '--encoding=UTF-8', '--topo-order', '--reverse'];
  const input = [tip, ...ids.map((id) => `^${id}`), ''].join('\n');
  const fields = git(worktree, ['rev-list', ...format, '--ignore-missing', '--stdin', '--not', ...options, '--'], {
    input,
  })
    .toString()
    .split('\0');
  const commits: Commit[] = [];
  for (let index = 1; index < fields.length; index += 3) {
    const [id = '', tree = '', ...parents] = fields[index]?.trim().split(' ') ?? [];
    commits.push({ id, tree, parents, message: fields[index + 1] ?? '' });
  }
  return commits;
}

/** The latest commits on which `commits` build. */
export function boundaryOf(worktree: Worktree, commits: Commit[]): string[] {
  const own = new Set(commits.map(({ id }) => id));
  const outer = [...new Set(commits.flatMap(({ parents }) => parents).filter((id) => !own.has(id)))];
  return outer.length > 1 ? linesOf(git(worktree, ['merge-base', '--independent', ...outer])) : outer;
}

/** The files that each commit adds or changes. Those of a merge differ from every parent. */
export function changedByEach(worktree: Worktree, commits: Commit[]): (ChangedFile & { commit: string })[] {
  if (commits.length === 0) return [];
  const input = commits.map(({ id }) => `${id}\n`).join('');
  const flags = ['--stdin', '-r', '--root', '-c', '--combined-all-paths', ...RAW_DIFF];
  const fields = fieldsOf(git(worktree, ['diff-tree', ...flags], { input }));
  const files: (ChangedFile & { commit: string })[] = [];
  let commit = '';
  for (let index = 0; index < fields.length;) {
    const header = fields[index] ?? '';
    const parents = /^:*/.exec(header)?.[0].length ?? 0;
    const paths = parents > 1 ? parents + 1 : parents && (/ [RC]\d*$/.test(header) ? 2 : 1);
    const record = fields.slice(index, (index += paths + 1));
    if (parents === 0) commit = header;
    else
      files.push(
        ...(parents > 1 ? merged(record, parents) : parseRawDiff(record).files).map((f) => ({ ...f, commit })),
      );
  }
  return files;
}

/** `::mode mode mode oid oid oid MM`, then the path in each parent, then the path. */
function merged([header = '', ...paths]: string[], parents: number): ChangedFile[] {
  const words = header.slice(parents).split(' ');
  const versions = paths
    .map((path, index) => ({ path, mode: words[index] ?? '', oid: words[parents + 1 + index] }))
    .map((version) => (Number(version.mode) ? version : undefined));
  const result = versions.pop();
  return result ? [{ ...result, before: versions.filter((version) => version !== undefined) }] : [];
}

/** The parents of the first commit below `tip` that has `file`. */
export function parentsOfFirstWith(worktree: Worktree, tip: string, file: string): string[] {
  const first = linesOf(git(worktree, ['rev-list', '--topo-order', tip, '--', file])).at(-1);
  return first ? linesOf(git(worktree, ['rev-parse', `${first}^@`])) : [];
}

/** Those of `tips` that bring a commit which `known` does not reach, and that no other of `tips` has below it. */
export function outermostTips(worktree: Worktree, tips: string[], known: string[]): Set<string> {
  const options = known.filter((name) => name.startsWith('--'));
  const hidden = known.filter((name) => !name.startsWith('--')).map((id) => `^${id}`);
  const input = [...tips, ...hidden, ''].join('\n');
  const flags = ['--parents', '--ignore-missing', '--stdin', '--not', ...options, '--'];
  // Each line is a commit, and then its parents.
  const lines = linesOf(git(worktree, ['rev-list', ...flags], { input })).map((line) => line.split(' '));
  const below = new Set(lines.flatMap(([, ...parents]) => parents));
  return new Set(lines.flatMap(([id = '']) => (below.has(id) ? [] : id)));
}

/** The latest commits that `tip` shares with any of `others`. */
export const sharedWith = (worktree: Worktree, tip: string, others: string[]): string[] =>
  others.length > 0 ? linesOf(askGit(worktree, ['merge-base', '--all', tip, ...others])) : [];
