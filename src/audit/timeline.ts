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

/** For decisions it counts calls, and for the gate findings. */
export class Timeline {
  private readonly hours = new Map<number, Record<'decision' | 'gate', Omit<Bar, 'label'>>>();

  constructor(private readonly invocation: Invocation) {}

  add(record: AuditRecord): void {
    if (record.type === 'exception') return;
    const hour = Math.floor(Date.parse(record.time) / HOUR) * HOUR;
    const both = this.hours.get(hour) ?? { decision: { errors: 0, warnings: 0 }, gate: { errors: 0, warnings: 0 } };
    this.hours.set(hour, both);
    if (record.outcome === 'deny') both.decision.errors += 1;
    if (record.outcome === 'warn') both.decision.warnings += 1;
    for (const { severity, count } of record.type === 'gate' ? findingsIn(record) : [])
      both.gate[severity === 'error' ? 'errors' : 'warnings'] += count;
  }

  chart(type: 'decision' | 'gate'): Chart {
    const hours = [...this.hours.keys()].sort((a, b) => a - b);
    const [first = this.invocation.clock.now(), last = first] = [hours[0], hours.at(-1)];
    const step = last - first < 2 * DAY ? HOUR : DAY * Math.ceil((last - first + DAY) / DAY / MOST_BARS);
    const slot = (time: number): number => Math.floor(time / step);
    const length = Math.max(FEWEST_BARS, slot(last) - slot(first) + 1);
    const start = slot(last) - length + 1;
    const bars = Array.from({ length }, (_, index): Bar => {
      const label = new Date((start + index) * step).toISOString().slice(0, step === HOUR ? 16 : 10);
      return { label: label.replace('T', ' '), errors: 0, warnings: 0 };
    });
    for (const [hour, { [type]: counts }] of this.hours) {
      const bar = bars[slot(hour) - start];
      if (bar) [bar.errors, bar.warnings] = [bar.errors + counts.errors, bar.warnings + counts.warnings];
    }
    const sizes = bars.map(({ errors, warnings }) => errors + warnings);
    const highest = Math.max(1, ...sizes);
    // The middle of the scale is a round number too.
    const grain = 2 * 10 ** Math.floor(Math.log10(Math.max(1, highest / 3)));
    const unit = step === HOUR ? 'hour' : step === DAY ? 'day' : `${step / DAY} days`;
    return { unit, top: Math.ceil(highest / grain) * grain, total: sizes.reduce((a, b) => a + b), bars };
  }
}
