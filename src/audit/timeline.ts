// Denials and findings over time, as the bars of a chart.
import type { Invocation } from '../system/invocation.ts';
import { findingsIn } from './read.ts';
import type { AuditRecord } from './record.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const FEWEST_BARS = 12;
const MOST_BARS = 60;

interface Bar {
  label: string;
  errors: number;
  warnings: number;
}

export interface Chart {
  /** The time that one bar stands for. */
  unit: string;
  /** The top of the scale. */
  top: number;
  total: number;
  bars: Bar[];
}

/** The time that one bar stands for: an hour for less than two days, and otherwise whole days. */
function barLength(span: number): number {
  if (span < 2 * DAY) return HOUR;
  const days = (span + DAY) / DAY;
  return DAY * Math.ceil(days / MOST_BARS);
}

function unitOf(step: number): string {
  if (step === HOUR) return 'hour';
  return step === DAY ? 'day' : `${step / DAY} days`;
}

/** Rounds up so that the middle of the scale is a round number too: 7 gives 8, and 47 gives 60. */
function topOfScale(highest: number): number {
  const grain = 2 * 10 ** Math.floor(Math.log10(Math.max(1, highest / 3)));
  return Math.ceil(highest / grain) * grain;
}

/** For decisions it counts calls, and for the gate findings. */
export class Timeline {
  private readonly hours = new Map<number, Record<'decision' | 'gate', Omit<Bar, 'label'>>>();

  constructor(private readonly invocation: Invocation) {}

  add(record: AuditRecord): void {
    if (record.type === 'exception') return;
    const hour = Math.floor(Date.parse(record.time) / HOUR) * HOUR;
    const counts = this.hours.get(hour) ?? { decision: { errors: 0, warnings: 0 }, gate: { errors: 0, warnings: 0 } };
    this.hours.set(hour, counts);
    if (record.outcome === 'deny') counts.decision.errors += 1;
    if (record.outcome === 'warn') counts.decision.warnings += 1;
    if (record.type !== 'gate') return;
    for (const { severity, count } of findingsIn(record))
      counts.gate[severity === 'error' ? 'errors' : 'warnings'] += count;
  }

  chart(type: 'decision' | 'gate'): Chart {
    const hours = [...this.hours.keys()].sort((a, b) => a - b);
    const first = hours[0] ?? this.invocation.clock.now();
    const last = hours.at(-1) ?? first;
    const step = barLength(last - first);
    const slot = (time: number): number => Math.floor(time / step);
    const length = Math.max(FEWEST_BARS, slot(last) - slot(first) + 1);
    const start = slot(last) - length + 1;
    const bars = Array.from({ length }, (_, index): Bar => {
      const label = new Date((start + index) * step).toISOString().slice(0, step === HOUR ? 16 : 10);
      return { label: label.replace('T', ' '), errors: 0, warnings: 0 };
    });
    for (const [hour, { [type]: counts }] of this.hours) {
      const bar = bars[slot(hour) - start];
      if (!bar) continue;
      bar.errors += counts.errors;
      bar.warnings += counts.warnings;
    }
    const sizes = bars.map(({ errors, warnings }) => errors + warnings);
    const total = sizes.reduce((sum, size) => sum + size);
    return { unit: unitOf(step), top: topOfScale(Math.max(1, ...sizes)), total, bars };
  }
}
