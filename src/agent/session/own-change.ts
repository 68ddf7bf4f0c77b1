// Tells the agent's work in this turn from the user's and from everyone else's.
import path from 'node:path';
import type { Subject } from '../../gate/subject.ts';
import { authorships, commitWith, dirtyPaths, headMoves, storeVersions, treeOf } from '../../git/capture.ts';
import { againstAllParents, mergeHeads, resolveCommit, treeChange } from '../../git/changes.ts';
import { boundaryOf, changedByEach, commitsIn, type Commit } from '../../git/history.ts';
import type { Repository, Worktree } from '../../git/repository.ts';
import { lstatIfExists } from '../../system/files.ts';
import { once, unique, uniqueBy } from '../../system/values.ts';
import { isUnread, markOf, type Baseline } from './baseline.ts';
import { ofKind, type Recorded } from './journal.ts';

const MOST_MOVES = 500;
/** A file's time comes from a coarser clock than the journal's. */
const SLACK_MS = 20;
/** A reflog's action, as in `commit (amend): …` or `merge topic: Merge made by the 'ort' strategy.` */
const MAKES_COMMIT = /^(?:commit|revert)\b|^(?:merge|pull)\b.*: Merge made/;

interface Period {
  from: number;
  to: number;
}

/** When a command of the agent's that may write was running. One whose end was never reported runs still. */
function periodsOf(entries: Recorded[], since: number): Period[] {
  const periods: Period[] = [];
  let running: { start: Recorded<'start'>; period: Period }[] = [];
  let previous = since;
  for (const entry of entries) {
    if (entry.kind === 'start') {
      const period = { from: entry.time, to: Infinity };
      running.push({ start: entry, period });
      if (entry.mayWrite && !entry.isExcepted) periods.push(period);
    } else if (entry.kind === 'step') {
      const ended = running.find(({ start }) => start.call === entry.call);
      running = running.filter((each) => each !== ended);
      if (ended && !ended.start.isBackground) ended.period.to = entry.time;
      if (!ended && entry.mayWrite && !entry.files) periods.push({ from: previous, to: entry.time });
    }
    previous = entry.time;
  }
  return periods;
}

/** The commits below HEAD that the agent made, also after a rebase. What it pulled, picked or checked out is not among them. */
function ownCommits(worktree: Worktree, head: string, baseline: Baseline, periods: Period[]): Commit[] {
  const moves = headMoves(worktree, MOST_MOVES);
  const old = moves.findIndex((move) => markOf(move) === baseline.move);
  const made = moves
    .slice(0, old < 0 ? undefined : old)
    .filter(({ action }) => MAKES_COMMIT.test(action))
    // The reflog has whole seconds.
    .filter(({ time }) => periods.some(({ from, to }) => time + 1000 > from && time <= to))
    .map(({ id }) => id);
  if (made.length === 0) return [];
  const fresh = commitsIn(worktree, head, baseline.head ? [baseline.head] : []);
  const authorship = authorships(worktree, [...made, ...fresh.map(({ id }) => id)]);
  const own = new Set(made.map((id) => authorship.get(id)));
  const ids = new Set(fresh.map(({ id }) => id));
  const isRebased = ({ id }: Commit): boolean =>
    own.has(authorship.get(id)) && made.some((each) => !ids.has(each) && authorship.get(each) === authorship.get(id));
  return fresh.filter((commit) => made.includes(commit.id) || isRebased(commit));
}

export interface OwnChange {
  /** The agent's files as they are on the disk. Its first base is the baseline. */
  onDisk: Subject;
  commits: Commit[];
  /** Its files as HEAD has them, with those commits as their history. */
  committed?: Subject;
}

function subjectOf(repository: Repository, tip: string, bases: string[], paths: Set<string>): Subject {
  const { files, deleted } = againstAllParents(bases.map((base) => treeChange(repository, base, tip)));
  const change = {
    files: files
      .filter((file) => paths.has(file.path))
      // Each version excuses its faults once, however many bases have it.
      .map((file) => ({ ...file, before: uniqueBy(file.before, (old) => old.oid) })),
    deleted: deleted.filter((file) => paths.has(file)),
  };
  return {
    repository,
    change,
    at: 'disk',
    tree: once(() => treeOf(repository, tip)),
    bases: () => bases,
    stages: ['commit'],
  };
}

/** Undefined when the agent has changed nothing. `only` narrows it to files that the agent is known to have written. */
export function ownChange(
  repository: Repository,
  baseline: Baseline,
  journal: Recorded[],
  only?: string[],
): OwnChange | undefined {
  const { root } = repository;
  const entries = journal.filter(({ time }) => time >= baseline.time);
  const periods = periodsOf(entries, baseline.time);
  const starts = ofKind(entries, 'start');
  const named = new Set(only ?? [...starts, ...ofKind(entries, 'step')].flatMap(({ files = [] }) => files));
  const allowed = new Set(starts.flatMap(({ isExcepted, files = [] }) => (isExcepted ? files : [])));
  const isOwn = (file: string): boolean => {
    const time = lstatIfExists(path.join(root, file))?.ctimeMs;
    // A file that is gone has no time. It brings no finding, and may be where a renamed file came from.
    if (time === undefined || named.has(file)) return true;
    return !only && periods.some(({ from, to }) => time > from - SLACK_MS && time < to + 1);
  };
  const isJudgeable = (file: string): boolean => !isUnread(baseline, file) && !allowed.has(file);

  const head = resolveCommit(repository, 'HEAD');
  const commits = head && head !== baseline.head ? ownCommits(repository, head, baseline, periods) : [];
  const inCommits = new Set(changedByEach(repository, commits).map((file) => file.path));
  const dirty = dirtyPaths(repository);
  const written = storeVersions(repository, dirty.filter(isOwn).filter(isJudgeable));
  const earlier = new Map(baseline.files.map((file) => [file.path, file]));
  const isAsBefore = written.every(({ path: file, oid }) => earlier.has(file) && earlier.get(file)?.oid === oid);
  if (commits.length === 0 && isAsBefore) return undefined;

  const ownIds = new Set(commits.map(({ id }) => id));
  const others = [
    ...boundaryOf(repository, commits),
    ...(head ? [head] : []),
    ...mergeHeads(repository),
    ...starts.flatMap(({ borrowed = [] }) => borrowed),
  ].filter((id) => id !== baseline.head && !ownIds.has(id));
  const bases = unique([commitWith(repository, baseline.head, baseline.files), ...others]);
  // What others have changed since stays as the baseline or HEAD has it.
  const tip = commitWith(repository, head, [...dirty.flatMap((file) => earlier.get(file) ?? []), ...written]);
  const committedPaths = [...inCommits].filter((file) => isJudgeable(file) && (only?.includes(file) ?? true));
  const paths = new Set([...written.map((file) => file.path), ...committedPaths]);
  if (commits.length > 0 && !only && head)
    for (const file of treeChange(repository, bases[0] ?? head, head).deleted) paths.add(file);

  const onDisk = subjectOf(repository, tip, bases, paths);
  if (!head || commits.length === 0 || only) return { onDisk, commits };
  const messages = commits.filter(({ parents }) => parents.length < 2).map(({ id, message }) => ({ id, message }));
  const inHead = subjectOf(repository, head, bases, new Set(committedPaths));
  return { onDisk, commits, committed: { ...inHead, at: 'commit', head, history: commits, messages } };
}
