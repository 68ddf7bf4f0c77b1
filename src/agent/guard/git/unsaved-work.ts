// Follows what the earlier parts of a command do to a repository's unsaved work.
import fs from 'node:fs';
import path from 'node:path';
import { isDryRun } from '../../../git/command.ts';
import { checkoutOf, createdBranch, pushedRefs, stashOf } from '../../../git/intent.ts';
import { probe } from '../../../git/probe.ts';
import { fieldsOf } from '../../../git/run.ts';
import { unstagedWork, type RepositoryState, type Work } from '../../../git/state.ts';
import { isKnown } from '../../../model/unknown.ts';
import type { GitRun } from '../../../rules/call.ts';
import type { FileEffect } from '../../../shell/effects.ts';
import { isInside, relativePath } from '../../../system/files.ts';

type Step = (state: RepositoryState, git: GitRun) => void;

const add: Step = (state, { options, cwd }) =>
  state.later((work) => {
    if (options.has('patch', 'interactive', 'intent-to-add')) return;
    const isWhole = options.operands.length === 0 && options.has('all', 'update');
    for (const file of isWhole ? work.values() : state.named(work.values(), cwd, options.operands)) {
      if (!(file.isUntracked && options.has('update')))
        Object.assign(file, { isStaged: true, isUnstaged: false, isUntracked: false });
    }
  });

const commit: Step = (state, { options, cwd }) =>
  state.later((work) => {
    const named = state.named(work.values(), cwd, options.operands);
    const takesIndex = options.has('include') || (options.operands.length === 0 && !options.has('only'));
    for (const file of work.values()) {
      if (takesIndex) file.isStaged = false;
      if (!file.isUntracked && (options.has('all') || named.includes(file) || !(file.isStaged || file.isUnstaged)))
        work.delete(file.path);
    }
  });

const stash: Step = (state, git) =>
  state.later((work, stashes) => {
    const { options, cwd } = git;
    const { action, operands, index } = stashOf(git);
    if (action === 'push' && !options.has('patch')) {
      const isTaken = (file: Work): boolean =>
        options.has('staged')
          ? file.isStaged && !file.isUnstaged
          : !file.isUntracked || options.has('include-untracked', 'all');
      const taken = (operands.length > 0 ? state.named(work.values(), cwd, operands) : [...work.values()]).filter(
        isTaken,
      );
      for (const file of taken) work.delete(file.path);
      if (taken.length > 0) stashes().unshift({ work: () => taken });
    }
    const entry = /^(?:apply|pop|drop|branch)$/.test(action)
      ? stashes()[action === 'branch' && operands.length < 2 ? 0 : index]
      : undefined;
    if (!entry) return;
    entry.isApplied ||= action !== 'drop';
    if (action === 'apply') return;
    // Only now is the working tree the one place that has these changes.
    stashes().splice(stashes().indexOf(entry), 1);
    for (const file of entry.isApplied ? entry.work() : [])
      work.set(file.path, { ...file, isUnstaged: !file.isUntracked });
  });

const reset: Step = (state, { options, cwd }) =>
  state.later((work) => {
    const [target = 'HEAD'] = options.dashesAt === 0 ? [] : options.operands;
    const isPath = fs.existsSync(path.resolve(cwd, target));
    const namesPaths = isPath || options.operands.length > 1;
    const movesHeadOnly =
      !namesPaths && !options.has('hard', 'keep', 'merge') && isKnown(target) && !target.startsWith('-');
    // What the undone commits changed is unsaved work again.
    const diff = ['diff', '--name-only', '-z', '--no-relative', '--diff-filter=d', target, 'HEAD', '--'];
    const undone = movesHeadOnly ? probe(state.repository.invocation, cwd, diff) : undefined;
    for (const file of fieldsOf(undone ?? ''))
      if (!work.has(file)) work.set(file, { ...unstagedWork(file), isStaged: true, isUnstaged: false });
    if (options.has('hard')) {
      for (const file of work.values()) if (!file.isUntracked) work.delete(file.path);
    } else if (!options.has('soft')) {
      unstage(namesPaths ? state.named(work.values(), cwd, options.operands) : work.values());
    }
  });

function unstage(work: Iterable<Work>): void {
  for (const file of work) if (file.isStaged) Object.assign(file, { isStaged: false, isUnstaged: true });
}

const restore: Step = (state, { options, cwd }) => {
  if (options.has('staged')) state.later((work) => unstage(state.named(work.values(), cwd, options.operands)));
};

const checkout: Step = (state, git) => {
  const created = createdBranch(git);
  const isRevision = (operand: string): boolean =>
    git.name === 'switch' || !fs.existsSync(path.resolve(git.cwd, operand));
  const { source, paths } = checkoutOf(git, isRevision);
  if (created) state.kept.push(source ?? state.branch() ?? 'HEAD');
  if (paths.length === 0 && (created ?? source))
    state.switchTo(git.options.has('detach') ? undefined : (created ?? source));
};

const branch: Step = (state, { options }) => {
  const [first, second] = options.operands;
  if (!first) return;
  if (options.has('delete', 'D'))
    state.deleted.push(
      ...options.operands.map((name) => `refs/${options.has('remotes') ? 'remotes' : 'heads'}/${name}`),
    );
  else if (options.has('move', 'M') && (!second || first === state.branch())) state.switchTo(second ?? first);
  else if (!options.has('list'))
    state.kept.push((options.has('move', 'M', 'copy', 'C') ? first : second) ?? state.branch() ?? 'HEAD');
};

/** Of a range such as `main..topic`, the end is kept. */
const keepsOperands: Step = (state, { options }) => {
  state.kept.push(...options.operands.map((operand) => operand.replace(/.*\.\./, '')));
};

const tag: Step = (state, { options }) => {
  if (!options.has('delete', 'list')) state.kept.push(options.operands[1] ?? state.branch() ?? 'HEAD');
};

const STEPS: Record<string, Step> = {
  add,
  commit,
  stash,
  reset,
  restore,
  checkout,
  switch: checkout,
  branch,
  merge: keepsOperands,
  rebase: keepsOperands,
  'cherry-pick': keepsOperands,
  tag,
  push(state, git) {
    for (const { source, branch, isDelete } of pushedRefs(git, git.config, () => state.branch())) {
      if (isDelete) state.deleted.push(`refs/remotes/${git.options.operands[0]}/${branch}`);
      else state.kept.push(source === 'HEAD' ? (state.branch() ?? source) : source);
    }
  },
};

export function applyGitRun(state: RepositoryState, git: GitRun): void {
  if (Object.hasOwn(STEPS, git.name) && !isDryRun(git)) STEPS[git.name]?.(state, git);
}

export function applyFileEffect(state: RepositoryState, { kind, path: file }: FileEffect): void {
  const { root } = state.repository;
  if (kind !== 'write' || !isInside(file, root)) return;
  state.later((work) => {
    const name = relativePath(root, file);
    const known = work.get(name);
    if (known) known.isUnstaged = !known.isUntracked;
    else if (state.isTracked(name)) work.set(name, { ...unstagedWork(name), isOwn: true });
  });
}
