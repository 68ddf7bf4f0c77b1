// Whether work that is about to lose its name lives on elsewhere.
import path from 'node:path';
import { isKnown } from '../model/unknown.ts';
import { readTextIfExists, statIfExists } from '../system/files.ts';
import { probe, resolveRevision } from './probe.ts';
import type { Worktree } from './repository.ts';
import { linesOf } from './run.ts';
import type { RepositoryState } from './state.ts';

/** `:100644 100644 <old> <new> M\tpath`, of which the new blob and the path are kept. */
const RAW_RECORD = /^:\d+ \d+ \w+ (\w+) \w+(\t.*)/;

const newBlobs = (raw: string | undefined): string[] =>
  linesOf(raw).flatMap((line) => RAW_RECORD.exec(line)?.slice(1).join('') ?? []);

/** After a squash or a rebase, `target` has the changes of `tip` under other commit ids. */
function wasMergedInto(worktree: Worktree, tip: string, target: string): boolean {
  const picks = probe(worktree.invocation, worktree.root, ['cherry', target, tip]);
  if (picks === undefined) return false;
  if (!picks.includes('+')) return true;
  const raw = ['--raw', '--no-abbrev', '--no-renames'];
  const changed = probe(worktree.invocation, worktree.root, ['diff', ...raw, `${target}...${tip}`, '--']);
  const seen = new Set(
    newBlobs(
      probe(worktree.invocation, worktree.root, [
        'log',
        '--format=',
        '--max-count=2000',
        ...raw,
        `${tip}..${target}`,
        '--',
      ]),
    ),
  );
  return changed !== undefined && newBlobs(changed).every((blob) => seen.has(blob));
}

/** How many commits only `ref` holds, once the refs in `going` are gone too. `keeping` names revisions that stay. */
export function orphanedCommits(
  state: RepositoryState,
  ref: string,
  going: string[],
  keeping: string[],
  trunks: string[],
): number {
  const { root } = state.repository;
  const tip = isKnown(ref) ? resolveRevision(state.repository.invocation, root, ref) : undefined;
  if (!tip) return 0;
  // A stash holds its parent too, but nobody looks for a branch there.
  const gone = [ref, 'refs/stash', ...going, ...state.deleted];
  const kept = [...state.kept, ...keeping]
    .filter(isKnown)
    .flatMap((revision) => resolveRevision(state.repository.invocation, root, revision) ?? []);
  const others = [...gone.map((name) => `--exclude=${name}`), '--glob=refs/*', ...kept];
  const count = Number(
    probe(state.repository.invocation, root, ['rev-list', '--count', tip, '--not', ...others, '--']) ?? 0,
  );
  const branches = [state.branch() ?? 'HEAD', ...trunks].filter((name) => !gone.includes(`refs/heads/${name}`));
  const targets = [...branches, ...trunks.map((name) => `origin/${name}`)];
  return count > 0 && targets.some((target) => wasMergedInto(state.repository, tip, target)) ? 0 : count;
}

/** Whether the working tree has what a stash adds, as after `git stash apply` or a `pop` that met a conflict. */
export function stashIsInTree(worktree: Worktree, id: string): boolean {
  const flags = ['-p', '-U0', '--include-untracked', '--no-ext-diff', '--no-textconv', '--no-prefix', '--no-renames'];
  const patch = probe(worktree.invocation, worktree.root, ['stash', 'show', ...flags, id]);
  if (patch === undefined || /^Binary files /m.test(patch)) return false;
  return patch.split(/^diff --git .*\n/m).every((section) => {
    const name = /^\+\+\+ (.*?)\t?$/m.exec(section)?.[1];
    if (!name || name === '/dev/null') return true;
    const file = path.join(worktree.root, name);
    const present = new Set(
      linesOf(statIfExists(file)?.isFile() ? readTextIfExists(file) : '').map((line) => line.trim()),
    );
    const hunks = linesOf(section.slice(section.indexOf('\n@@')));
    const marked = (sign: string): string[] =>
      hunks
        .filter((line) => line.startsWith(sign))
        .map((line) => line.slice(1).trim())
        .filter(Boolean);
    const added = marked('+');
    return added.length > 0 ? added.every((line) => present.has(line)) : marked('-').some((line) => !present.has(line));
  });
}

/** Whether some commit is remembered by the reflogs alone. */
export function reflogHoldsCommits(worktree: Worktree): boolean {
  return Boolean(
    probe(worktree.invocation, worktree.root, [
      'rev-list',
      '--max-count=1',
      '--reflog',
      '--not',
      '--exclude=refs/stash',
      '--all',
    ]),
  );
}
