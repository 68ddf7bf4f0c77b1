// The uncommitted changes that a git command would throw away.
import path from 'node:path';
import { gitLine } from '../../git/command.ts';
import { checkoutOf } from '../../git/intent.ts';
import { isInReftable } from '../../git/operations.ts';
import { resolveRevision } from '../../git/probe.ts';
import type { RepositoryState, Work } from '../../git/state.ts';
import { isKnown } from '../../model/unknown.ts';
import type { Run } from '../../shell/effects.ts';
import { isInside, relativePath } from '../../system/files.ts';
import { someOf } from '../../system/text.ts';
import { gitRunOf, type Call, type GitRun } from '../call.ts';
import type { Hit } from '../rule.ts';

interface Discard {
  /** How the command is named in the message. */
  label: string;
  /** By default, the whole tree. */
  paths?: string[];
  loses(work: Work): boolean;
}

const isTracked = ({ isUntracked }: Work): boolean => !isUntracked;
const hasUnstagedChange = ({ isUnstaged }: Work): boolean => isUnstaged;

function fromCheckout(git: GitRun, { workspace, disk }: Call): Discard | undefined {
  const { name, options, cwd } = git;
  if (name === 'restore' && options.has('staged') && !options.has('worktree')) return undefined;
  // With --patch, git asks about each change.
  const answersYes = (): boolean => /^[ya]/m.test(git.input());
  if (options.has('patch') && !answersYes()) return undefined;
  const mayBePath = (operand: string): boolean =>
    /[*?[:]/.test(operand) || disk.typeOf(disk.resolve(cwd, operand, false)) !== undefined;
  const { source, paths } = checkoutOf(
    git,
    (operand) =>
      !mayBePath(operand) || (isKnown(operand) && Boolean(resolveRevision(workspace.invocation, cwd, operand))),
  );
  if (paths.length === 0)
    return options.has('force', 'patch') ? { label: `${name} --force`, loses: isTracked } : undefined;
  const replacesIndex = source !== undefined && (name === 'checkout' || options.has('staged'));
  return { label: name, paths, loses: replacesIndex ? isTracked : hasUnstagedChange };
}

const hasFlag = ({ args }: Run, flag: RegExp): boolean => args.some((arg) => flag.test(arg));

const TAR_EXTRACTS = /^-?\w*x|^--extract/;
/** It writes to another folder or to its output, or keeps the files that exist. */
const TAR_SPARES_FILES = /^-\w*[COk]|^--(?:dir|to-)/;
const PATCH_REVERSES = /^-[a-z]*R|^--reverse$/;

const unpacksHere = (run: Run): boolean =>
  run.program === 'tar' && hasFlag(run, TAR_EXTRACTS) && !hasFlag(run, TAR_SPARES_FILES);

/** In which direction `run` applies the diff on its input to the files. Undefined when it does not. */
function directionOfPatch(run: Run, call: Call): 'forward' | 'reverse' | undefined {
  const git = gitRunOf(call, run);
  if (git?.name === 'apply') {
    const readsInput = git.options.operands.every((file) => file === '-');
    if (!readsInput || git.options.has('cached', 'check')) return undefined;
    return git.options.has('reverse') ? 'reverse' : 'forward';
  }
  if (run.program !== 'patch' || run.args.includes('--dry-run')) return undefined;
  return hasFlag(run, PATCH_REVERSES) ? 'reverse' : 'forward';
}

/** `git diff | git apply -R`, `git diff | patch -R` and `git archive HEAD | tar -x` put the old files back. */
function fromPipe({ name, options, run, cwd }: GitRun, call: Call): Discard | undefined {
  const next = call.runs[call.runs.indexOf(run) + 1];
  if (next?.cwd !== cwd) return undefined;
  const named = options.operands.slice(name === 'archive' ? 1 : 0).filter((operand) => operand !== 'HEAD');
  const paths = named.length > 0 ? named : undefined;
  if (name === 'archive') {
    const overwrites = unpacksHere(next) && !options.has('prefix');
    return overwrites ? { label: 'archive | tar -x', paths, loses: hasUnstagedChange } : undefined;
  }
  // `git diff -R` is reversed already.
  const undoes = directionOfPatch(next, call) === (options.has('R') ? 'forward' : 'reverse');
  return undoes ? { label: 'diff, applied in reverse,', paths, loses: hasUnstagedChange } : undefined;
}

/** `git show HEAD:file > file` */
function fromRedirect({ name, options, cwd, repository }: GitRun, { files }: Call): Discard | undefined {
  const afterColon = /^[^:]*:(.+)/.exec(options.operands.at(-1) ?? '')?.[1];
  if (!afterColon || !repository) return undefined;
  const target = path.resolve(afterColon.startsWith('./') ? cwd : repository.root, afterColon);
  const isOverwritten = files.some((file) => file.kind === 'write' && file.path === target);
  return isOverwritten ? { label: `${name} >`, paths: [target], loses: hasUnstagedChange } : undefined;
}

function checkoutIndexPaths(git: GitRun): string[] {
  if (git.options.has('all')) return ['.'];
  return git.options.has('stdin') ? git.input().split(/[\0\n]/) : git.options.operands;
}

function discardOf(git: GitRun, call: Call): Discard | undefined {
  const { name, options, removed, repository } = git;
  const { operands } = options;
  const isForced = options.has('force');
  if (name === 'checkout' || name === 'restore') return fromCheckout(git, call);
  if (name === 'reset' && options.has('hard')) return { label: 'reset --hard', loses: isTracked };
  if (name === 'reset' && options.has('merge'))
    return { label: 'reset --merge', loses: (work) => work.isStaged && !stoppedOperation(git, call) };
  if (name === 'switch' && options.has('force', 'discard-changes'))
    return { label: 'switch --discard-changes', loses: isTracked };
  if (name === 'read-tree' && options.has('reset') && options.has('u'))
    return { label: 'read-tree --reset -u', loses: isTracked };
  if (name === 'filter-repo' && isForced) return { label: 'filter-repo --force', loses: isTracked };
  if (name === 'rm' && isForced && !options.has('cached'))
    return { label: 'rm --force', paths: operands, loses: isTracked };
  if (name === 'checkout-index' && isForced && !options.has('prefix', 'temp'))
    return { label: 'checkout-index --force', paths: checkoutIndexPaths(git), loses: hasUnstagedChange };
  if (removed && repository) {
    const isRemoved = (file: string): boolean =>
      removed.some((target) => isInside(path.resolve(repository.root, file), target));
    return { label: 'clean', loses: (work) => work.isUntracked && isRemoved(work.path) };
  }
  if (name === 'diff' || name === 'archive') return fromPipe(git, call);
  if (name === 'show' || name === 'cat-file') return fromRedirect(git, call);
  return undefined;
}

/** By the name that it leaves in the git directory. */
const OPERATION_MARKS = {
  MERGE_HEAD: 'merge',
  CHERRY_PICK_HEAD: 'cherry-pick',
  REVERT_HEAD: 'revert',
  'rebase-merge': 'rebase',
  'rebase-apply': 'rebase',
};

/** The operation that has stopped at a conflict. What it has staged is not the user's work. */
function stoppedOperation({ repository }: GitRun, { disk }: Call): string | undefined {
  if (!repository) return undefined;
  const isMarked = (name: string): boolean =>
    Boolean(disk.typeOf(path.join(repository.gitDir, name))) || isInReftable(repository, name);
  return Object.entries(OPERATION_MARKS).find(([name]) => isMarked(name))?.[1];
}

/** A command that puts `work` where it can be got back. */
export function setAsideCommand(work: Work[], cwd: string, root: string, { bundle }: Call): string {
  if (bundle.rules['git.stash_blocked']?.mode === 'block') return 'git switch -c wip && git add -A && git commit';
  const paths = work.map((file) => relativePath(cwd, path.join(root, file.path)));
  return gitLine(
    'stash',
    'push',
    ...(work.every(isTracked) ? [] : ['--include-untracked']),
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
  const what = lost.every(isTracked) ? 'discard uncommitted changes in' : 'delete files that are in no commit:';
  const operation = paths ? undefined : stoppedOperation(git, call);
  return [
    {
      message: `git ${label} would ${what} ${someOf(lost.map((work) => work.path))}`,
      instead:
        operation && lost.every(isTracked) ? gitLine(operation, '--abort') : setAsideCommand(lost, git.cwd, root, call),
    },
  ];
}
