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

/** `30m`, `7d` */
const AGE = /^(\d+)([mhdw])$/;
/** The end of `2026-01-31 09:30` or `2026-01-31T09:30:00Z`. */
const TIME_OF_DAY = /[T ]([\d:.]+)Z?$/;
const DATE = /^\d{4}-\d\d-\d\d/;

/** The moment that `--since` names. */
export function startOf(invocation: Invocation, since: string | undefined): number {
  if (since === undefined) return -Infinity;
  const [, count, unit = ''] = AGE.exec(since) ?? [];
  if (count) return invocation.clock.now() - Number(count) * (UNIT_MS[unit] ?? 0);
  // Like every time that ethos shows, one without a zone is in UTC.
  const time = Date.parse(since.replace(TIME_OF_DAY, 'T$1Z'));
  const [day = ''] = DATE.exec(since) ?? [];
  // Date.parse takes February 31 for a day in March.
  const dayExists = new Date(day).getUTCDate() === Number(day.slice(-2));
  if (dayExists && !Number.isNaN(time)) return time;
  throw new UsageError({
    message: `--since cannot be "${since}"`,
    fix: 'Give an age such as 30m, 12h, 7d or 2w, or a date such as 2026-01-31.',
  });
}

/** Whether `--rule NAME` selects a rule: by its id, its family, or a principle that it cites. */
export const isNamedBy = (name: string, rule: string, principles: string[] = []): boolean =>
  isUnder(rule, name) || principles.includes(name);

/** The rules that a record names outside its findings. */
function otherRulesIn(record: AuditRecord): string[] {
  if (record.type === 'exception') return record.rules;
  return record.type === 'gate' ? (record.unchecked ?? []) : [];
}

function mentions(record: AuditRecord, name: string): boolean {
  return (
    findingsIn(record).some(({ rule, principle_ids }) => isNamedBy(name, rule, principle_ids)) ||
    otherRulesIn(record).some((rule) => isNamedBy(name, rule))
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
    if (type && record.type !== type) continue;
    if (outcome && record.outcome !== outcome) continue;
    if (provider && (record.type === 'exception' || record.provider !== provider)) continue;
    if (rule && !mentions(record, rule)) continue;
    if (Date.parse(record.time) >= start) yield record;
  }
}
