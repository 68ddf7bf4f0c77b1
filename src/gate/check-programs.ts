// Runs the repository's commands and tools on a subject.
import os from 'node:os';
import path from 'node:path';
import type { Bundle } from '../model/bundle.ts';
import type { Finding } from '../model/finding.ts';
import { lstatIfExists } from '../system/files.ts';
import { groupBy, once } from '../system/values.ts';
import type { Adapter, Inspection, Place } from '../tools/adapter.ts';
import { adapterOf } from '../tools/adapters.ts';
import { rewrittenBy } from './fix-programs.ts';
import { isDiagnostic, newDiagnostics } from './only-new.ts';
import { entriesOf, programCache, type ProgramCache } from './program-cache.ts';
import type { PlannedCheck } from './selection.ts';
import { Snapshot, workingTree } from './snapshot.ts';
import type { Subject } from './subject.ts';

/** Told the ids of the checks that are running, whenever that changes. */
export type Progress = (running: string[]) => void;

interface Job extends PlannedCheck {
  adapter: Adapter;
  cache: ProgramCache;
}

/** The places in which programs run, each made when it is first needed. */
class Places {
  private readonly snapshots = new Map<string, Snapshot>();
  private readonly earlier = new Map<string, Place>();

  constructor(
    private readonly subject: Subject,
    private readonly bundle: Bundle,
    private readonly jobs: Job[],
  ) {}

  snapshot(role: string): Snapshot {
    const snapshot = this.snapshots.get(role) ?? new Snapshot(this.subject.repository, role, this.bundle.linked);
    this.snapshots.set(role, snapshot);
    return snapshot;
  }

  /** What is on the disk is judged where it is, unless a sparse checkout leaves out a file that a program is given. */
  readonly now = once((): Place => {
    const { at, repository, tree, head, bases } = this.subject;
    const hasFiles = ({ check, cache }: Job): boolean =>
      check.scope === 'project' || cache.unjudged.every((file) => lstatIfExists(path.join(repository.root, file)));
    return at === 'disk' && this.jobs.every(hasFiles)
      ? workingTree(repository)
      : this.snapshot('now').fill(tree(), head ?? bases()[0]);
  });

  before(base: string): Place {
    const place = this.earlier.get(base) ?? this.snapshot(`before-${this.earlier.size}-`).fill(base, base);
    this.earlier.set(base, place);
    return place;
  }

  release(): void {
    for (const snapshot of this.snapshots.values()) snapshot.release();
  }
}

/** A fixer without a command that only checks: each file that it would change is a finding. */
async function tryFixer({ check, adapter, cache }: Job, subject: Subject, places: Places): Promise<Inspection> {
  const { fixes, unchecked } = await rewrittenBy([{ adapter, files: cache.unjudged }], subject, places.snapshot('now'));
  const findings = fixes.map(({ path }): Finding => ({
    rule: check.id,
    severity: check.mode === 'block' ? 'error' : 'warning',
    file: path,
    message: `${check.fix?.[0] ?? 'the fixer'} would change this file`,
    principle_ids: check.principle_ids,
    advice: check.advice,
  }));
  return { findings, unchecked, output: '' };
}

async function runJob(job: Job, subject: Subject, bundle: Bundle, places: Places): Promise<Inspection> {
  const { adapter, cache } = job;
  const result = await (adapter.inspect?.(cache.unjudged, places.now()) ?? tryFixer(job, subject, places));
  let { findings } = result;
  const cited = new Set(findings.map(({ file }) => file));
  // On the disk, a file may have changed while the program read it.
  const isSure = result.unchecked.length === 0 && subject.at !== 'disk';
  const isPerFile = job.check.scope === 'files' && [...cited].every((file) => file && cache.unjudged.includes(file));
  if (isSure && (isPerFile || findings.length === 0)) cache.remember(cache.unjudged.filter((file) => !cited.has(file)));

  if (subject.isPartial)
    findings = findings.filter((each) => !isDiagnostic(each) || job.files.includes(each.file ?? ''));
  for (const base of bundle.scope === 'introduced' && findings.some(isDiagnostic) ? subject.bases() : []) {
    const { change } = subject;
    findings = await newDiagnostics(findings, {
      planned: job,
      adapter,
      change,
      now: places.now(),
      before: places.before(base),
    });
  }
  return { ...result, findings };
}

/** The results are in the order of `planned`, whichever ends first. */
export async function checkPrograms(
  planned: PlannedCheck[],
  subject: Subject,
  bundle: Bundle,
  progress?: Progress,
): Promise<(Inspection & { id: string; ms: number })[]> {
  const entries = once(() => entriesOf(subject));
  const jobs = planned
    .map((each): Job => {
      const adapter = adapterOf(each.check, bundle);
      return { ...each, adapter, cache: programCache(each, adapter, subject, bundle, entries) };
    })
    .filter(({ cache }) => cache.unjudged.length > 0);
  const places = new Places(subject, bundle, jobs);
  const results = new Map<Job, Inspection & { ms: number }>();
  const running = new Set<string>();
  const runInTurn = async (group: Job[]): Promise<void> => {
    for (const job of group) {
      progress?.([...running.add(job.check.id)]);
      const start = Date.now();
      results.set(job, { ...(await runJob(job, subject, bundle, places)), ms: Date.now() - start });
      running.delete(job.check.id);
      progress?.([...running]);
    }
  };
  try {
    // A fixer writes to the snapshot, so each has it to itself.
    await runInTurn(jobs.filter(({ adapter }) => !adapter.inspect));
    const readers = jobs.filter(({ adapter }) => adapter.inspect !== undefined);
    const groups = [...groupBy(readers, ({ check }) => check.group).values()];
    const width = bundle.hooks.parallel_groups ? os.availableParallelism() : 1;
    const workers = Array.from({ length: width }, async () => {
      for (let group = groups.shift(); group; group = groups.shift()) await runInTurn(group);
    });
    // No program may outlive its snapshot's lock, even when another has thrown.
    await Promise.allSettled(workers);
    await Promise.all(workers);
  } finally {
    places.release();
  }
  return jobs.flatMap((job) => {
    const result = results.get(job);
    return result ? { ...result, id: job.check.id } : [];
  });
}
