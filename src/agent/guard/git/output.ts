// What git would print, for a command that goes on to use it.
import { probe } from '../../../git/probe.ts';
import { isKnown, UNCHECKED_COMMIT, UNKNOWN } from '../../../model/unknown.ts';
import type { GitRun } from '../../../rules/call.ts';
import type { Invocation } from '../../../system/invocation.ts';

const READERS = /^(?:rev-parse|ls-files|ls-tree|for-each-ref|show-ref|merge-base|status|diff|show|cat-file|log|grep)$/;
/** These write a file, start a program, read standard input or leave the repository. Git accepts their abbreviations. */
const UNSAFE =
  /^--(?:ou|op|ext|textc|filt|show-sig|no-ind|batch|stdin|parseopt|help|remerge|diff-merges)|^-[^-]*O|%G|%\(signature/;

const BRANCH_LISTING_OPTION = /^(?:-[arlv]+|--(?:list|all|remotes|show-current|(?:no-)?merged|format=.*|sort=.*))$/s;
/** With one of these, `git branch NAME` filters the list instead of making a branch. */
const BRANCH_FILTER_OPTION = /^--(?:list|(?:no-)?merged)$/;

function listsBranches(args: string[]): boolean {
  const isFiltered = args.some((arg) => BRANCH_FILTER_OPTION.test(arg));
  return args.every((arg) => BRANCH_LISTING_OPTION.test(arg) || (isFiltered && !arg.startsWith('-')));
}

function onlyReads({ name, args, options }: GitRun): boolean {
  if (!args.every(isKnown) || args.some((arg) => UNSAFE.test(arg))) return false;
  if (name === 'branch') return listsBranches(args);
  if (name === 'symbolic-ref')
    return options.operands.length === 1 && args.every((arg) => /^(?:-q|--quiet|--short|[^-].*)$/.test(arg));
  return READERS.test(name) || ((name === 'stash' || name === 'worktree') && args[0] === 'list');
}

/** `hasMoved` says that an earlier part of the command changes what git would answer about anything but paths. */
export function outputOf(invocation: Invocation, git: GitRun, hasMoved: boolean): string {
  const { name, args, options, cwd, repository } = git;
  const makesCommit =
    name === 'commit-tree' ||
    (name === 'stash' && args[0] === 'create') ||
    (name === 'hash-object' && options.value('t') === 'commit');
  if (makesCommit) return `${UNCHECKED_COMMIT}\n`;
  const asksForPath = name === 'rev-parse' && args.some((arg) => /^--(?:show-|git-|absolute-)/.test(arg));
  if (!repository || !onlyReads(git) || (hasMoved && !asksForPath)) return UNKNOWN;
  const bounds = name === 'log' ? ['--max-count=200'] : [];
  const plain = /^(?:diff|show|log)$/.test(name) ? ['--no-ext-diff', '--no-textconv'] : [];
  return probe(invocation, cwd, [name, ...bounds, ...plain, ...args], 1 << 18) ?? UNKNOWN;
}
