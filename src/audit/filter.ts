import { UsageError } from '../model/errors.ts';
import type { Invocation } from '../system/invocation.ts';
import { isUnder } from '../system/text.ts';
import { findingsIn } from './read.ts';
import type { AuditRecord } from './record.ts';

export interface Filter {
  since?: string;
  type?: string;
  outcome?: string;
  provider?: string;
  /** A rule, a family of rules or a principle. */
  rule?: string;
}

const UNIT_MS: Record<string, number> = { m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 };

/** The moment that `--since` names. */
export function startOf(invocation: Invocation, since: string | undefined): number {
  if (since === undefined) return -Infinity;
  const [, count, unit = ''] = /^(\d+)([mhdw])$/.exec(since) ?? [];
  if (count) return invocation.clock.now() - Number(count) * (UNIT_MS[unit] ?? 0);
  // Like every time that ethos shows, one without a zone is in UTC.
  const time = Date.parse(since.replace(/[T ]([\d:.]+)Z?$/, 'T$1Z'));
  const [day = ''] = /^\d{4}-\d\d-\d\d/.exec(since) ?? [];
  // Date.parse takes February 31 for a day in March.
  if (new Date(day).getUTCDate() === Number(day.slice(-2)) && !Number.isNaN(time)) return time;
  throw new UsageError({
    message: `--since cannot be "${since}"`,
    fix: 'Give an age such as 30m, 12h, 7d or 2w, or a date such as 2026-01-31.',
  });
}

export const isNamedBy = (name: string, rule: string, principles: string[] = []): boolean =>
  isUnder(rule, name) || principles.includes(name);

function mentions(record: AuditRecord, name: string): boolean {
  const bare = record.type === 'exception' ? record.rules : record.type === 'gate' ? record.unchecked : [];
  return (
    findingsIn(record).some(({ rule, principle_ids }) => isNamedBy(name, rule, principle_ids)) ||
    (bare ?? []).some((rule) => isNamedBy(name, rule))
  );
}

export function* matching(
  invocation: Invocation,
  records: Iterable<AuditRecord>,
  filter: Filter,
): Generator<AuditRecord> {
  const { type, outcome, provider, rule } = filter;
  const start = startOf(invocation, filter.since);
  for (const record of records) {
    if ((type && record.type !== type) || (outcome && record.outcome !== outcome)) continue;
    if (provider && (record.type === 'exception' || record.provider !== provider)) continue;
    if ((!rule || mentions(record, rule)) && Date.parse(record.time) >= start) yield record;
  }
}
