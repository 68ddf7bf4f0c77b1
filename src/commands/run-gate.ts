// What `ethos check` and the git hooks share: the gate, with progress and the check of generated files.
import path from 'node:path';
import { runGate, sumOf, type GateOptions, type Verdict } from '../gate/gate.ts';
import { hasWhole, matcherOf, type Selection } from '../gate/selection.ts';
import type { Subject } from '../gate/subject.ts';
import type { Bundle } from '../model/bundle.ts';
import { RECORD_FILE, RECORD_LINE } from '../model/markers.ts';
import { findingOf } from '../rules/rule.ts';
import { TEMPLATE_OVERRIDES } from '../source/names.ts';
import { readTextIfExists, relativePath } from '../system/files.ts';
import { isTerminal, writeErr } from '../system/stdio.ts';
import { clip, printable } from '../system/text.ts';

export const FRESHNESS = 'generated_config.freshness';

/** A run that ends sooner shows nothing. */
const PROGRESS_MS = 1000;

export async function withProgress<T>(work: (progress: GateOptions['progress']) => Promise<T>): Promise<T> {
  const start = Date.now();
  let timer: NodeJS.Timeout | undefined;
  let [running, isShown] = [[] as string[], false];
  const show = (): void => {
    const line = `ethos: running ${running.join(', ')} (${Math.round((Date.now() - start) / 1000)} s)`;
    writeErr(`\r\x1b[K${clip(printable(line), 78)}`);
    isShown = true;
  };
  try {
    return await work((ids) => {
      running = ids;
      if (!timer && process.env.TERM !== 'dumb' && isTerminal(2)) timer = setInterval(show, PROGRESS_MS);
    });
  } finally {
    clearInterval(timer);
    if (isShown) writeErr('\r\x1b[K');
  }
}

export function concernsGenerated({ repository: { root }, change }: Subject, { sources }: Bundle): boolean {
  const record = readTextIfExists(path.join(root, RECORD_FILE));
  if (record === undefined) return false;
  const generated = [...record.matchAll(RECORD_LINE)].map((line) => line[4]);
  const watched = new Set([RECORD_FILE, ...generated, ...sources.map((file) => relativePath(root, file))]);
  const concerns = (file: string): boolean => watched.has(file) || file.startsWith(`${TEMPLATE_OVERRIDES}/`);
  return change.deleted.some(concerns) || change.files.some((file) => concerns(file.path));
}

/** Why the gate's `ai` group does not run. A server's subjects have no stages. */
export function reviewSkipped(
  { stages, isWhole }: Subject,
  { review }: Bundle,
  selection: Selection,
): string | undefined {
  if (!review) return 'it is turned off';
  if (!hasWhole(selection, 0)) return 'another shard runs it';
  if (selection.only) return selection.reviews?.length ? undefined : '--only does not name it';
  if (isWhole) return 'the gate reviews changes only; "ethos review" takes whole files';
  return review.some((stage) => stages.includes(stage)) ? undefined : `it runs at ${review.join(', ') || 'no stage'}`;
}

/** `policyFrom` is the commit that `bundle` comes from, if it is not the working tree's. */
export async function judgeSubject(
  subject: Subject,
  bundle: Bundle,
  selection: Selection = {},
  policyFrom?: string,
): Promise<Verdict> {
  const verdict = await withProgress((progress) => runGate(subject, bundle, { ...selection, progress }));
  const settings = bundle.rules[FRESHNESS];
  const isAsked = settings && (selection.only?.(FRESHNESS) ?? true) && hasWhole(selection, 0);
  if (isAsked && concernsGenerated(subject, bundle)) {
    const isExcluded = matcherOf(settings.exclude);
    const hits = (await import('../install/freshness.ts'))
      .staleFiles(subject)
      .filter(({ file = '' }) => !isExcluded(file));
    verdict.findings.push(...hits.map((hit) => findingOf({ rule: { id: FRESHNESS }, settings }, hit)));
  }
  if (reviewSkipped(subject, bundle, selection)) return verdict;
  const { jobOf, reviewJob, reviewPolicy } = await import('./review-job.ts');
  const job = jobOf(subject, bundle, await reviewPolicy(subject.repository, policyFrom), selection, verdict.findings);
  const reviewed = await withProgress((progress) => reviewJob(job, bundle, progress));
  return sumOf([verdict, { ...reviewed, outputs: [] }]);
}
