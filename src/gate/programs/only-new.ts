// Tells which of a program's diagnostics were there before the change.
import type { Finding } from '../../model/finding.ts';
import { groupBy } from '../../system/values.ts';
import { withoutEarlier } from '../file-rules.ts';
import type { Trace } from './run.ts';

/** "too complex (16 > 10)" is worse than "too complex (15 > 10)". */
const hasGrown = (now: Trace, before: Trace): boolean =>
  now.words === before.words && now.numbers.some((number, index) => number > (before.numbers[index] ?? number));

const spotOf = ({ file, code, source }: Trace): string => (code && source ? [file, code, source].join('\0') : '');

/** A message also changes with what it quotes, such as a folder, a type or a count. Each one that went excuses one that came. */
function withoutReworded<T extends { trace: Trace }>(came: T[], went: { trace: Trace }[]): T[] {
  const excuses = groupBy(went, ({ trace }) => spotOf(trace));
  return came.filter(({ trace }) => {
    const excuse = spotOf(trace) ? excuses.get(spotOf(trace))?.shift() : undefined;
    return !excuse || hasGrown(trace, excuse.trace);
  });
}

const identified = (trace: Trace): { trace: Trace; identity: string } => ({
  trace,
  identity: [trace.file, trace.code, trace.words, trace.numbers, trace.source].join('\0'),
});

/** Those of `present` that `past` has too. `oldName` gives the name that a file had then. */
export function oldDiagnostics(
  present: Map<Finding, Trace>,
  past: Trace[],
  oldName: (file: string) => string,
): Finding[] {
  const now = [...present].map(([finding, trace]) => ({
    ...identified({ ...trace, file: oldName(trace.file) }),
    finding,
  }));
  const before = past.map(identified);
  const added = withoutReworded(withoutEarlier(now, before), withoutEarlier(before, now));
  const isNew = new Set(added.map(({ finding }) => finding));
  return [...present.keys()].filter((finding) => !isNew.has(finding));
}
