// The subjects of a push, on either end of it, and of a pull request.
import { forkPoint, resolveCommit } from '../git/changes.ts';
import { boundaryOf, commitsIn, parentsOfFirstWith, type Commit } from '../git/history.ts';
import type { Repository } from '../git/repository.ts';
import { git, linesOf } from '../git/run.ts';
import type { Bundle } from '../model/bundle.ts';
import { CouldNotCheck, UsageError } from '../model/errors.ts';
import { RECORD_FILE } from '../model/markers.ts';
import { clip } from '../system/text.ts';
import { unique } from '../system/values.ts';
import { Passed } from './passed.ts';
import { committedSubject, type Subject } from './subject.ts';

const ID = '([0-9a-f]{40,64})';
/** A local ref is given as it was typed, and may hold spaces. */
const LINES = { 'pre-push': new RegExp(`^.+ ${ID} \\S+ ${ID}$`), 'pre-receive': new RegExp(`^${ID} ${ID} \\S+$`) };

/** The commits that the refs will point to, and the objects that they point to now. */
function readUpdates(root: string, hook: keyof typeof LINES, input: string): { tips: string[]; olds: string[] } {
  const pairs = linesOf(input).map((line) => {
    const ids = LINES[hook].exec(line.trimEnd())?.slice(1);
    if (ids) return hook === 'pre-push' ? ids : ids.reverse();
    throw new UsageError({
      message: `${hook} cannot read this line of its input: ${clip(line, 200)}`,
      fix: 'Pass on to it, unchanged, the standard input that git gives the hook.',
    });
  });
  const column = (index: number): string[] => unique(pairs.flatMap((ids) => ids[index]?.match(/.*[^0].*/) ?? []));
  const request = column(0).map((id) => `${id}\n${id}^{}\n`);
  const objects =
    request.length > 0 ? linesOf(git(root, ['cat-file', '--batch-check'], { input: request.join('') })) : [];
  const missing = objects.find((line) => line.endsWith(' missing'));
  if (missing) throw new CouldNotCheck({ message: `git cannot read an object: ${missing}`, fix: 'Run "git fsck".' });
  // A tag may lead to a tree or a blob, which has no change to judge.
  return { tips: unique(objects.flatMap((line) => /^(\w+) commit /.exec(line)?.[1] ?? [])), olds: column(1) };
}

/** `sent` are the commits that travel, and `fresh` those of them that are nobody's published work. */
function subjectOf(repository: Repository, sent: Commit[], fresh: Commit[]): Subject[] {
  const { root } = repository;
  const tip = sent.at(-1);
  if (!tip) return [];
  let [own, bases] = [fresh, fresh.length > 0 ? boundaryOf(root, fresh) : [tip.id]];
  // When a whole history goes to an empty remote, what it had before ethos came is old.
  if (bases.length === 0) bases = parentsOfFirstWith(root, tip.id, RECORD_FILE);
  if (bases.length > 0 && fresh.some(({ parents }) => parents.length === 0)) own = commitsIn(root, tip.id, bases);
  return [{ ...committedSubject(repository, tip, bases), history: sent, messages: own }];
}

export function outgoingSubjects(repository: Repository, bundle: Bundle, remote: string, input: string): Subject[] {
  const { root } = repository;
  const { tips, olds } = readUpdates(root, 'pre-push', input);
  // For a push to a URL, git gives the URL as the name.
  const onRemote = /^[^\s:*?[\\]+$/.test(remote) ? [`--remotes=${remote}/*`] : [];
  return tips.flatMap((tip) => {
    const sent = commitsIn(root, tip, [...olds, ...onRemote]);
    const fresh = sent.length > 0 ? commitsIn(root, tip, [...olds, '--remotes']) : [];
    const passed = bundle.checks.length > 0 ? new Passed(repository, bundle) : undefined;
    const wereAllSeen = fresh.every((commit) => passed?.hasCommit(commit));
    return subjectOf(repository, sent, fresh).map((subject): Subject =>
      wereAllSeen ? { ...subject, stages: ['push'] } : subject,
    );
  });
}

/** No program runs on a server: it would be the sender's code. */
export function incomingSubjects(repository: Repository, input: string): Subject[] {
  return readUpdates(repository.root, 'pre-receive', input).tips.flatMap((tip) => {
    const sent = commitsIn(repository.root, tip, ['--all']);
    return subjectOf(repository, sent, sent).map((subject): Subject => ({ ...subject, stages: [] }));
  });
}

/** What HEAD has changed since it left `base`. */
export function branchSubject(repository: Repository, base: string): Subject {
  const { root } = repository;
  const point = forkPoint(root, base);
  const commits = commitsIn(root, 'HEAD', [resolveCommit(root, base) ?? point]);
  const subject = committedSubject(repository, commits.at(-1) ?? { id: point, tree: point }, [point]);
  return { ...subject, history: commits, messages: commits };
}
