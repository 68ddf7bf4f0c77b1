// The gate: every rule and program that is on, over one subject.
import type { Bundle } from '../model/bundle.ts';
import type { Finding, Outcome, Unchecked } from '../model/finding.ts';
import { compareText } from '../system/values.ts';
import type { Progress } from './check-programs.ts';
import { checkRules } from './check-rules.ts';
import { matcherOf, planChecks, type Selection } from './selection.ts';
import type { Subject } from './subject.ts';

export interface GateOptions extends Selection {
  progress?: Progress;
}

export interface Verdict extends Outcome {
  /** All that each program printed, and how long it took. */
  outputs: { id: string; output: string; ms: number }[];
  notes?: string[];
}

const inFileOrder = (a: Finding, b: Finding): number =>
  compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0);

const unnameable = (rule: string, file: string): Unchecked => ({
  rule,
  file,
  message: 'its name is not UTF-8; rename it, or list it under gate.exclude to accept it unread',
});

export async function runGate(subject: Subject, bundle: Bundle, options: GateOptions = {}): Promise<Verdict> {
  const own = await checkRules(subject, bundle, options);
  const planned = planChecks(subject, bundle, options).filter(({ skipped }) => !skipped);
  const results =
    planned.length > 0
      ? await (await import('./check-programs.ts')).checkPrograms(planned, subject, bundle, options.progress)
      : [];
  const findings = [
    ...own.flatMap((outcome) => outcome.findings).sort(inFileOrder),
    ...results.flatMap((result) => result.findings.toSorted(inFileOrder)),
  ];
  const unchecked = [...own, ...results].flatMap((outcome) => outcome.unchecked);
  const isExcluded = matcherOf(bundle.exclude);
  unchecked.push(
    ...(subject.change.garbled ?? []).flatMap((file) => (isExcluded(file) ? [] : unnameable('gate', file))),
    ...planned.flatMap(({ check, garbled }) => garbled.map((file) => unnameable(check.id, file))),
  );
  return { findings, unchecked, outputs: results.map(({ id, output, ms }) => ({ id, output, ms })) };
}

/** Two refs of one push may share commits. */
export function sumOf(verdicts: Verdict[]): Verdict {
  const distinct = <T>(items: T[]): T[] => [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
  return {
    findings: distinct(verdicts.flatMap(({ findings }) => findings)),
    unchecked: distinct(verdicts.flatMap(({ unchecked }) => unchecked)),
    outputs: verdicts.flatMap(({ outputs }) => outputs),
    notes: distinct(verdicts.flatMap(({ notes = [] }) => notes)),
  };
}
