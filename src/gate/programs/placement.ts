// Decides where a program runs. Tools depend on much that a copy lacks, so they run in place whenever that is truthful.
import path from 'node:path';
import type { Repository } from '../../git/repository.ts';
import type { BundleCheck } from '../../model/bundle.ts';
import { placeFacts } from '../../source/places.ts';
import { sha256 } from '../../system/builtins.ts';
import { foldersAbove } from '../../system/files.ts';
import { matcherOf, someOf } from '../../system/text.ts';
import type { Adapter } from '../../tools/adapter.ts';
import { Cache } from '../caches.ts';
import type { PlannedCheck } from '../selection.ts';
import type { Subject } from '../subject.ts';
import type { Disk } from './disk.ts';
import type { Inputs } from './inputs.ts';

/** Each stream takes a process of its own. Beyond this many, a copy is quicker. */
export const MOST_STREAMS = 12;

export interface Program extends PlannedCheck {
  adapter: Adapter;
  inputs: Inputs;
}

export interface Placement {
  where: 'in place' | 'copy';
  /** Completes "because …". */
  reason: string;
  /** In place: the files that it gets on standard input. */
  streamed?: string[];
  /** In a copy: it may write there, so it shares the copy with no other program. */
  writes?: boolean;
}

const keyOf = ({ run }: BundleCheck): string => sha256(JSON.stringify(run));
const writersOf = (repository: Repository): Cache<1> => new Cache<1>(repository, 'writers', []);

/** From now on this command runs in a copy. */
export function rememberThatItWrites(repository: Repository, check: BundleCheck): void {
  const writers = writersOf(repository);
  writers.set(keyOf(check), 1);
  writers.save();
}

export const isKnownToWrite = ({ tool, run = [] }: BundleCheck): boolean =>
  !tool && matcherOf(...placeFacts().writing_commands)(run.join(' '));

function whyItWrites({ check, adapter }: Program, { at, repository }: Subject): string | undefined {
  if (!adapter.inspect) return 'it is a fixer';
  if (at === 'disk' || check.tool) return undefined;
  if (isKnownToWrite(check)) return 'its command writes files';
  return writersOf(repository).get(keyOf(check)) ? 'it wrote files in an earlier run' : undefined;
}

/** Of what a sparse checkout leaves out, only the program's sources count, and the settings above its files. */
function missedFiles({ check, files, inputs }: Program, disk: Disk): string[] {
  const above = new Set(files.flatMap(foldersAbove).map((folder) => folder || '.'));
  const isSource = check.tool ? (file: string) => inputs.isRead(file) : matcherOf(check.files ?? '^', check.reads);
  const isNeeded = (file: string): boolean =>
    check.scope === 'project' ? isSource(file) : inputs.isRead(file) && above.has(path.dirname(file));
  return disk.leftOut().filter((file) => inputs.isGiven(file) || isNeeded(file));
}

export function placementOf(program: Program, subject: Subject, disk: Disk): Placement {
  const { adapter, inputs } = program;
  const writes = whyItWrites(program, subject);
  if (writes) return { where: 'copy', reason: writes, writes: true };
  const missed = missedFiles(program, disk);
  if (missed.length > 0) return { where: 'copy', reason: `the sparse checkout leaves out ${someOf(missed)}` };
  if (subject.at === 'disk') return { where: 'in place', reason: 'the disk is what is judged' };

  const differing = [...disk.differing()].filter((file) => inputs.isAffectedBy(file));
  if (differing.length === 0)
    return { where: 'in place', reason: 'the disk holds what is judged in all that it reads' };
  const reason = `the disk differs in ${someOf(differing)}`;
  const canStream = adapter.takesStreams && differing.every((file) => inputs.isGiven(file) && !inputs.isRead(file));
  return canStream && differing.length <= MOST_STREAMS
    ? { where: 'in place', reason: `${reason}, which it gets on standard input`, streamed: differing }
    : { where: 'copy', reason };
}
