// The uncommitted changes that a git command would throw away.
import path from 'node:path';
import { gitLine } from '../../git/command.ts';
import { checkoutOf } from '../../git/intent.ts';
import { isInReftable } from '../../git/operations.ts';
import { resolveRevision } from '../../git/probe.ts';
import type { RepositoryState, Work } from '../../git/state.ts';
import { isKnown } from '../../model/unknown.ts';
import { isInside, relativePath } from '../../system/files.ts';
import { someOf } from '../../system/text.ts';
import type { Call, GitRun } from '../call.ts';
import type { Hit } from '../rule.ts';

interface Discard {
  /** How the command is named in the message. */
  label: string;
  /** By default, the whole tree. */
  paths?: string[];
  loses(work: Work): boolean;
}

const tracked = ({ isUntracked }: Work): boolean => !isUntracked;
const unstaged = ({ isUnstaged }: Work): boolean => isUnstaged;

function fromCheckout(git: GitRun, { workspace, disk }: Call): Discard | undefined {
  const { name, options, cwd } = git;
  if (name === 'restore' && options.has('staged') && !options.has('worktree')) return undefined;
  // With --patch, git asks about each change.
  if (options.has('patch') && !/^[ya]/m.test(git.input())) return undefined;
  const mayBePath = (operand: string): boolean =>
    /[*?[:]/.test(operand) || disk.typeOf(disk.resolve(cwd, operand, false)) !== undefined;
  const { source, paths } = checkoutOf(
    git,
    (operand) =>
      !mayBePath(operand) || (isKnown(operand) && Boolean(resolveRevision(workspace.invocation, cwd, operand))),
  );
  if (paths.length === 0)
    return options.has('force', 'patch') ? { label: `${name} --force`, loses: tracked } : undefined;
  const replacesIndex = source !== undefined && (name === 'checkout' || options.has('staged'));
  return { label: name, paths, loses: replacesIndex ? tracked : unstaged };
}

/** `git diff | git apply -R`, `git diff | patch -R` and `git archive HEAD | tar -x` put the old files back. */
function fedBack({ name, options, run, cwd }: GitRun, call: Call): Discard | undefined {
  const next = call.runs[call.runs.indexOf(run) + 1];
  if (next?.cwd !== cwd) return undefined;
  const named = options.operands.slice(name === 'archive' ? 1 : 0).filter((operand) => operand !== 'HEAD');
  const paths = named.length > 0 ? named : undefined;
  const hasFlag = (pattern: RegExp): boolean => next.args.some((arg) => pattern.test(arg));
  if (name === 'archive') {
    const unpacksHere =
      next.program === 'tar' && hasFlag(/^-?\w*x|^--extract/) && !hasFlag(/^-\w*[COk]|^--(?:dir|to-)/);
    return unpacksHere && !options.has('prefix') ? { label: 'archive | tar -x', paths, loses: unstaged } : undefined;
  }
  const apply = call.git.find((git) => git.run === next && git.name === 'apply')?.options;
  const applies = apply
    ? apply.operands.every((file) => file === '-') && !apply.has('cached', 'check')
    : next.program === 'patch' && !hasFlag(/^--dry-run$/);
  const undoes = (apply?.has('reverse') ?? hasFlag(/^-[a-z]*R|^--reverse$/)) !== options.has('R');
  return applies && undoes ? { label: 'diff, applied in reverse,', paths, loses: unstaged } : undefined;
}

function discardOf(git: GitRun, call: Call): Discard | undefined {
  const { name, options, removed, repository } = git;
  const { operands } = options;
  const isForced = options.has('force');
  if (name === 'checkout' || name === 'restore') return fromCheckout(git, call);
  if (name === 'reset' && options.has('hard')) return { label: 'reset --hard', loses: tracked };
  if (name === 'reset' && options.has('merge'))
    return { label: 'reset --merge', loses: (work) => work.isStaged && !isMidway(git, call) };
  if (name === 'switch' && options.has('force', 'discard-changes'))
    return { label: 'switch --discard-changes', loses: tracked };
  if (name === 'read-tree' && options.has('reset') && options.has('u'))
    return { label: 'read-tree --reset -u', loses: tracked };
  if (name === 'filter-repo' && isForced) return { label: 'filter-repo --force', loses: tracked };
  if (name === 'rm' && isForced && !options.has('cached'))
    return { label: 'rm --force', paths: operands, loses: tracked };
  if (name === 'checkout-index' && isForced && !options.has('prefix', 'temp')) {
    const paths = options.has('all') ? ['.'] : options.has('stdin') ? git.input().split(/[\0\n]/) : operands;
    return { label: 'checkout-index --force', paths, loses: unstaged };
  }
  if (removed && repository) {
    const isRemoved = (file: string): boolean =>
      removed.some((target) => isInside(path.resolve(repository.root, file), target));
    return { label: 'clean', loses: (work) => work.isUntracked && isRemoved(work.path) };
  }
  if (name === 'diff' || name === 'archive') return fedBack(git, call);
  // `git show HEAD:file > file`
  const shown = /^(?:show|cat-file)$/.test(name) ? /^[^:]*:(.+)/.exec(operands.at(-1) ?? '')?.[1] : undefined;
  const target = shown && repository && path.resolve(shown.startsWith('./') ? git.cwd : repository.root, shown);
  return target && call.files.some((file) => file.kind === 'write' && file.path === target)
    ? { label: `${name} >`, paths: [target], loses: unstaged }
    : undefined;
}

/** The operation that has stopped at a conflict. What it has staged is not the user's work. */
function isMidway({ repository }: GitRun, { disk }: Call): string | undefined {
  const marks = {
    MERGE_HEAD: 'merge',
    CHERRY_PICK_HEAD: 'cherry-pick',
    REVERT_HEAD: 'revert',
    'rebase-merge': 'rebase',
    'rebase-apply': 'rebase',
  };
  if (!repository) return undefined;
  const isMarked = (name: string): boolean =>
    Boolean(disk.typeOf(path.join(repository.gitDir, name))) || isInReftable(repository, name);
  return Object.entries(marks).find(([name]) => isMarked(name))?.[1];
}

/** A command that puts `work` where it can be got back. */
export function setAside(work: Work[], cwd: string, root: string, { bundle }: Call): string {
  if (bundle.rules['git.stash_blocked']?.mode === 'block') return 'git switch -c wip && git add -A && git commit';
  const paths = work.map((file) => relativePath(cwd, path.join(root, file.path)));
  return gitLine(
    'stash',
    'push',
    ...(work.every(tracked) ? [] : ['--include-untracked']),
    ...(paths.length <= 3 ? ['--', ...paths] : []),
  );
}

export function discardedChanges(git: GitRun, call: Call, state: () => RepositoryState): Hit[] {
  const discard = discardOf(git, call);
  if (!discard) return [];
  const { root } = state().repository;
  const { label, paths } = discard;
  const atRisk = state()
    .work()
    .filter((work) => discard.loses(work));
  // To change a clean file and then restore it by name is an experiment, not a loss.
  const isExperiment = (work: Work): boolean =>
    work.isOwn === true && paths?.some((file) => path.resolve(git.cwd, file) === path.join(root, work.path)) === true;
  const lost = (paths ? state().named(atRisk, git.cwd, paths) : atRisk).filter((work) => !isExperiment(work));
  if (lost.length === 0) return [];
  const what = lost.every(tracked) ? 'discard uncommitted changes in' : 'delete files that are in no commit:';
  const operation = paths ? undefined : isMidway(git, call);
  return [
    {
      message: `git ${label} would ${what} ${someOf(lost.map((work) => work.path))}`,
      instead: operation && lost.every(tracked) ? gitLine(operation, '--abort') : setAside(lost, git.cwd, root, call),
    },
  ];
}
