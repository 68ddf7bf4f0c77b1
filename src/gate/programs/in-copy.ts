// Runs a program in a copy. A failure there may be the copy's own, so it has to earn its verdict.
import path from 'node:path';
import { headCommit } from '../../git/changes.ts';
import type { Finding } from '../../model/finding.ts';
import { lstatIfExists } from '../../system/files.ts';
import { lastWords } from '../../tools/output.ts';
import { runInPlace } from './in-place.ts';
import { isKnownToWrite, type Program } from './placement.ts';
import type { Places } from './places.ts';
import { hasFailed, runAsBuild, runIn, type Run } from './run.ts';
import { readState } from './saved-files.ts';
import { putInCopy, runWatched, type WatchedRun } from './writes.ts';

export interface Standing {
  run: Run;
  /** The copy was at fault, so `run` is about the files on the disk. This is what the program said in the copy. */
  saidInCopy?: string;
  notes: string[];
}

/** Times, counts and the order of parallel work differ from one run to the next. */
const steadyPartOf = (text = ''): string =>
  text
    .replace(/[\d.]+/g, '')
    .split('\n')
    .sort()
    .join('\n');

/** One entry for each thing that went wrong. A message may spell a path differently in a copy, so a code and line will do. */
function faultsOf({ findings, unchecked, traces }: Run): string[] {
  const faultOf = (finding: Finding): string => {
    const trace = traces.get(finding);
    if (!trace) return [finding.file, finding.message, steadyPartOf(finding.output)].join('\0');
    return [trace.file, trace.code, trace.source, trace.code && trace.source ? '' : trace.words].join('\0');
  };
  return [...findings.map(faultOf), ...unchecked.map(({ message }) => steadyPartOf(message))];
}

function hasAllFaultsOf(run: Run, other: Run): boolean {
  const faults = new Set(faultsOf(run));
  return faultsOf(other).every((fault) => faults.has(fault));
}

function runInCopyOfDisk(program: Program, files: string[], places: Places): Promise<Run> {
  const { disk, checkout } = places;
  return places.alone('check', (place, copy) => {
    for (const entry of [...disk.differing(), ...disk.leftOut()]) {
      const file = entry.replace(/\/$/, '');
      putInCopy(copy, file, readState(checkout.root, file) ?? { kind: 'link', target: path.join(checkout.root, file) });
    }
    return runIn(places.subject.repository.invocation, place, program, files);
  });
}

/** The disk says something about the index and about HEAD, and nothing about another commit. */
function isCheckedOut({ subject }: Places): boolean {
  const { at, head, repository, isPast } = subject;
  return !isPast && (at !== 'commit' || head === headCommit(repository));
}

function couldNotCheck({ check }: Program, inCopy: Run, cause: string): Run {
  const message = [cause, lastWords(inCopy.output)].filter(Boolean).join('\n');
  return { findings: [], unchecked: [{ rule: check.id, message }], output: inCopy.output, traces: new Map() };
}

async function earnVerdict(inCopy: Run, program: Program, given: string[], places: Places): Promise<Standing> {
  const isOnDisk = (file: string): boolean => lstatIfExists(path.join(places.checkout.root, file)) !== undefined;
  const files = program.check.scope === 'project' ? given : given.filter(isOnDisk);
  if (files.length === 0) return { run: inCopy, notes: [] };

  const { run: inPlace, notes } = await runInPlace(program, files, places);
  if (!inPlace || inPlace.needsToWrite || hasAllFaultsOf(inPlace, inCopy)) return { run: inCopy, notes };
  const inCopyOfDisk = await runInCopyOfDisk(program, files, places);
  if (hasAllFaultsOf(inPlace, inCopyOfDisk) && hasAllFaultsOf(inCopyOfDisk, inPlace)) return { run: inCopy, notes };

  if (isCheckedOut(places)) return { run: inPlace, saidInCopy: inCopyOfDisk.output, notes };
  const cause =
    'it does not work in a copy of the tree, and this commit is not checked out. Check it out, then try again.';
  return { run: couldNotCheck(program, inCopy, cause), notes };
}

/** In the shared copy it cannot be told which program wrote, so one that fails beside such writes runs again alone. */
async function firstRun(program: Program, files: string[], places: Places, mayWrite: boolean): Promise<WatchedRun> {
  const alone = (): Promise<WatchedRun> =>
    places.alone('check', (place, copy) =>
      runWatched(places.subject.repository.invocation, place, copy, program, files),
    );
  if (mayWrite) return alone();
  const run = await runIn(places.subject.repository.invocation, places.shared(), program, files);
  const isInDoubt = hasFailed(run) && !run.isCutShort && places.copyNamed('now').checkout.hasChanged();
  return isInDoubt ? alone() : { run, written: [] };
}

/** `isExcused` says that all of a run's findings are known from the checkout, which speaks for the copy as well. */
export async function runInCopy(
  program: Program,
  files: string[],
  places: Places,
  { mayWrite, isExcused }: { mayWrite: boolean; isExcused: (run: Run) => boolean },
): Promise<Standing> {
  const { run, written } = await firstRun(program, files, places, mayWrite);
  if (run.needsToWrite) return { run: await runAsBuild(program, files, places), notes: [] };
  const mayNotRunInPlace = written.length > 0 || isKnownToWrite(program.check);
  if (!hasFailed(run) || run.isCutShort || mayNotRunInPlace || isExcused(run)) return { run, notes: [] };
  return earnVerdict(run, program, files, places);
}
