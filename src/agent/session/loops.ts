// The loop guard: finds calls that come round again with nothing gained.
import type { BundleRule } from '../../model/bundle.ts';
import type { Finding } from '../../model/finding.ts';
import { findingOf } from '../../rules/rule.ts';
import { ofKind, sincePrompt, type Journal, type Recorded, type Step } from './journal.ts';
import { LOOP_GUARD } from './visit.ts';

interface Limits {
  threshold: number;
  max_calls: number;
  max_errors: number;
}

interface Loop {
  count: number;
  what: string;
}

const limitsOf = ({ options }: BundleRule): Limits => {
  const limits = options as unknown as Limits;
  return { ...limits, threshold: Math.max(2, limits.threshold) };
};
const halfOf = (limit: number): number => Math.ceil(limit / 2);

const isSame = (a: Step, b: Step | undefined): boolean => a.call === b?.call && a.output === b.output;
/** When the very same call fails in another way, something has changed. */
const isAlike = (a: Step, b: Step): boolean =>
  a.intent === b.intent && (a.output === b.output || (a.isFailed === true && b.isFailed === true && a.call !== b.call));
const echoes = (a: Step, b: Step): boolean => a.isTelling === true && a.output === b.output;

/** From the last progress on, and no further back than a loop of two calls would reach. */
function streakOf(steps: Step[], threshold: number): Step[] {
  const near = steps.slice(-2 * threshold);
  const progress = near.findLastIndex(({ isProgress }) => isProgress);
  return near.slice(Math.max(0, progress));
}

/** The length of the run A-B-A-B that `steps` end in. */
function cycleLength(steps: Step[]): number {
  const last = steps.at(-1);
  const other = steps.at(-2);
  if (!last || !other || last.call === other.call || other.isProgress) return 0;
  const breaks = steps.toReversed().findIndex((step, back) => !isSame(step, back % 2 ? other : last));
  const length = breaks < 0 ? steps.length : breaks;
  return length >= 4 ? length : 0;
}

/** Those of `steps` that wrote the same file as the first argument. */
const editsOfSameFile = ({ content, files }: Step, steps: Step[]): Step[] =>
  content ? steps.filter((each) => each.content && String(each.files) === String(files)) : [];

/** How many edits in a row have put the step's files back as they were before. */
function returnsOf(step: Step, earlier: Step[]): number {
  const versions = editsOfSameFile(step, [...earlier, step]);
  const isNew = ({ content }: Step, index: number): boolean =>
    versions.findIndex((each) => each.content === content) === index;
  return step.content ? versions.length - 1 - versions.findLastIndex(isNew) : 0;
}

function loopOf(step: Step, earlier: Step[], threshold: number): Loop {
  const streak = [...streakOf(earlier, threshold), step];
  const times = (test: (a: Step, b: Step) => boolean): number => streak.filter((each) => test(step, each)).length;
  const same = times(isSame);
  const alike = times(isAlike);
  const echoed = times(echoes);
  const cycle = cycleLength([...earlier, step]);
  const returns = returnsOf(step, earlier);
  return [
    { count: same, what: `this call has had the same result ${same} times, with no progress in between` },
    { count: alike, what: `${alike} calls have tried the same thing, with no progress in between` },
    { count: echoed, what: `${echoed} calls have ended in the same ${step.isFailed ? 'error' : 'output'}` },
    { count: cycle, what: `the last ${cycle} calls went back and forth between two, with the same results` },
    { count: returns, what: `${returns} edits in a row have put ${step.files?.[0]} back as it was before` },
  ].reduce((worst, loop) => (loop.count > worst.count ? loop : worst));
}

/** An edit that is new, or a command that may have changed something and whose result is new. */
function isProgress(step: Step, earlier: Step[], isEdit: boolean): boolean {
  if (step.content) return returnsOf(step, earlier) === 0;
  if (isEdit) return !earlier.some(({ call }) => call === step.call);
  return step.mayWrite === true && !earlier.some((each) => isAlike(step, each) || echoes(step, each));
}

/** Only a budget needs more than the latest entries. */
function stepsOf(journal: Journal, recent: Recorded[], { threshold, max_calls, max_errors }: Limits): Step[] {
  const isLong = max_calls > 0 || max_errors > 20 || threshold > 12;
  return ofKind(sincePrompt(isLong ? journal.all() : recent), 'step');
}

const errorsAtEnd = (steps: Step[]): number => steps.length - 1 - steps.findLastIndex(({ isFailed }) => !isFailed);
const callsText = (count: number, most: number): string => `this turn has used ${count} of its ${most} tool calls`;
const errorsText = (count: number, most: number): string => `${count} calls in a row have failed; the limit is ${most}`;

const loopFinding = (settings: BundleRule, message: string): Finding =>
  findingOf({ rule: { id: LOOP_GUARD }, settings }, { message });

/** Records the step. Warns at half of each limit, and once more at the limit. */
export function noteStep(
  journal: Journal,
  recent: Recorded[],
  settings: BundleRule | undefined,
  step: Step,
  { isEdit = false, isPolling = false } = {},
): Finding[] {
  if (!settings) {
    journal.add(step);
    return [];
  }
  const limits = limitsOf(settings);
  const { threshold, max_calls, max_errors } = limits;
  const earlier = stepsOf(journal, recent, limits);
  const isMoving = isPolling || isProgress(step, earlier.slice(-4 * threshold), isEdit);
  const { count, what } = isMoving ? { count: 1, what: '' } : loopOf(step, earlier, threshold);
  journal.add({ ...step, isProgress: isMoving || undefined, count: count > 1 ? count : undefined });

  const related = [...streakOf(earlier, threshold), ...editsOfSameFile(step, earlier).slice(-1)];
  const reached = Math.max(1, ...related.map((each) => each.count ?? 1));
  const calls = earlier.length + 1;
  const errors = errorsAtEnd([...earlier, step]);
  const marks = [Math.max(2, halfOf(threshold)), threshold];
  const crossesMark = marks.some((mark) => reached < mark && count >= mark);
  const isAt = (value: number, limit: number): boolean => limit > 0 && (value === halfOf(limit) || value === limit);
  return [
    crossesMark && what,
    isAt(calls, max_calls) && callsText(calls, max_calls),
    isAt(errors, max_errors) && errorsText(errors, max_errors),
  ].flatMap((message) => (message ? { ...loopFinding(settings, message), severity: 'warning' } : []));
}

/** For mode `block`: the finding on a call that would take a loop to its threshold, or pass a budget. */
export function loopDenial(
  journal: Journal,
  settings: BundleRule,
  { call, intent, isShell }: Pick<Step, 'call' | 'intent'> & { isShell: boolean },
): Finding | undefined {
  const limits = limitsOf(settings);
  const { threshold, max_calls, max_errors } = limits;
  const steps = stepsOf(journal, journal.recent(), limits);
  const last = streakOf(steps, threshold).findLast((step) => step.call === call || step.intent === intent);
  const cycle = last && last === steps.at(-2) ? cycleLength(steps) : 0;
  const again = steps.findLast((step) => step.call === call);
  const returns = again && editsOfSameFile(again, steps).at(-1)?.count;
  const count = Math.max(last?.count ?? 0, cycle, returns ?? 0);
  const errors = errorsAtEnd(steps);
  const message = [
    count + 1 >= threshold && `this call would go round a loop that has brought nothing new ${count} times`,
    max_calls > 0 && steps.length >= max_calls && `${callsText(max_calls, max_calls)}; report to the user`,
    max_errors > 0 && errors >= max_errors && isShell && errorsText(errors, max_errors),
  ].find(Boolean);
  return message ? loopFinding(settings, message) : undefined;
}
