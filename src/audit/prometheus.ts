// A summary in Prometheus's text format. Every metric is a gauge, because the log forgets its oldest records.
import type { Summary } from './summary.ts';

type Sample = [labels: Record<string, string>, value: number];
type Metric = [name: string, help: string, samples: Sample[]];

const quoted = (value: string): string => `"${value.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n')}"`;

export function formatPrometheus(summary: Summary, repository: string): string {
  const counts = (rows: { count: number }[]): Sample[] => rows.map(({ count, ...labels }) => [labels, count]);
  const timings = (label: string, rows: Summary['hooks']): Metric[] => [
    [`${label}_runs`, `Runs of each ${label}.`, rows.map((row) => [{ [label]: row.name }, row.count])],
    [
      `${label}_seconds`,
      'The time that those runs took.',
      rows.map((row) => [{ [label]: row.name }, row.total_ms / 1000]),
    ],
  ];
  const findings = summary.rules.flatMap(({ rule, errors, warnings }): Sample[] => [
    [{ rule, severity: 'error' }, errors],
    [{ rule, severity: 'warning' }, warnings],
  ]);
  const metrics: Metric[] = [
    ['records', 'Records in the audit log.', [[{}, summary.records]]],
    ['decisions', "Decisions about agents' calls.", counts(summary.decisions)],
    ['gate_runs', 'Runs of the gate.', counts(summary.gates)],
    ['exceptions', 'One-time exceptions.', counts(summary.exceptions)],
    ['findings', 'Findings of each rule.', findings],
    ...timings('hook', summary.hooks),
    ...timings('program', summary.programs),
  ];
  const lines = metrics.flatMap(([name, help, samples]) => [
    `# HELP ethos_${name} ${help}`,
    `# TYPE ethos_${name} gauge`,
    ...samples.map(([labels, value]) => {
      const pairs = Object.entries({ repository, ...labels }).map(([label, text]) => `${label}=${quoted(text)}`);
      return `ethos_${name}{${pairs.join(',')}} ${value}`;
    }),
  ]);
  return `${lines.join('\n')}\n`;
}
