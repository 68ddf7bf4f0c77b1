// The subjects of a push, on either end of it, and of a pull request.
import { forkPoint, resolveCommit } from '../git/changes.ts';
import { boundaryOf, commitsIn, parentsOfFirstWith, type Commit } from '../git/history.ts';
import type { Repository } from '../git/repository.ts';
import { git, linesOf } from '../git/run.ts';
import type { Bundle } from '../model/bundle.ts';
import { CouldNotCheck, UsageError } from '../model/errors.ts';
import { RECORD_FILE } from '../model/markers.ts';
import { clip } from '../system/text.ts';
import { groupBy, unique } from '../system/values.ts';
import { Passed } from './passed.ts';
import { committedSubject, type Subject } from './subject.ts';

const ID = '[0-9a-f]{40,64}';
/** A local ref is given as it was typed, and may hold spaces. */
const LINES = {
  'pre-push': new RegExp(`^.+ (?<next>${ID}) (?<ref>[^ ]+) (?<old>${ID})\\s*$`, 's'),
  'pre-receive': new RegExp(`^(?<old>${ID}) (?<next>${ID}) (?<ref>[^ ]+)\\s*$`),
};

interface Updates {
  /** The commits that the refs will point to. */
  tips: string[];
  /** The objects that they point to now. */
  olds: string[];
  /** The tips that only refs of `git notes` will point to. */
  notes: string[];
}

function readUpdates(root: string, hook: keyof typeof LINES, input: string): Updates {
  const updates = linesOf(input).map((line) => {
    const update = LINES[hook].exec(line)?.groups;
    if (update) return update;
    throw new UsageError({
      message: `${hook} cannot read this line of its input: ${clip(line, 200)}`,
      fix: 'Pass on to it, unchanged, the standard input that git gives the hook.',
    });
  });
  const column = (name: string): string[] => unique(updates.flatMap((each) => each[name]?.match(/.*[^0].*/) ?? []));
  const request = column('next').map((id) => `${id}\n${id}^{}\n`);
  const objects =
    request.length > 0 ? linesOf(git(root, ['cat-file', '--batch-check'], { input: request.join('') })) : [];
  const missing = objects.find((line) => line.endsWith(' missing'));
  if (missing) throw new CouldNotCheck({ message: `git cannot read an object: ${missing}`, fix: 'Run "git fsck".' });
  // A tag may lead to a tree or a blob, which has no change to judge.
  const tips = unique(objects.flatMap((line) => /^(\w+) commit /.exec(line)?.[1] ?? []));
  const byTip = groupBy(updates, ({ next }) => next);
  const notes = tips.filter((tip) => byTip.get(tip)?.every(({ ref }) => ref?.startsWith('refs/notes/')));
  return { tips, olds: column('old'), notes };
}

/** Notes are not the project's files, and git writes their messages. Only the rules for every commit apply. */
const notesSubject = (repository: Repository, sent: Commit[]): Subject[] =>
  sent.slice(-1).map((tip) => ({ ...committedSubject(repository, tip, [tip.id]), history: sent }));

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
  const { tips, olds, notes } = readUpdates(root, 'pre-push', input);
  // For a push to a URL, git gives the URL as the name.
  const onRemote = /^[^ :*?[\\]+$/.test(remote) ? [`--remotes=${remote}/*`] : [];
  return tips.flatMap((tip) => {
    const sent = commitsIn(root, tip, [...olds, ...onRemote]);
    if (notes.includes(tip)) return notesSubject(repository, sent);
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
  const { tips, notes } = readUpdates(repository.root, 'pre-receive', input);
  return tips.flatMap((tip) => {
    const sent = commitsIn(repository.root, tip, ['--all']);
    const subjects = notes.includes(tip) ? notesSubject(repository, sent) : subjectOf(repository, sent, sent);
    return subjects.map((subject): Subject => ({ ...subject, stages: [] }));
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
