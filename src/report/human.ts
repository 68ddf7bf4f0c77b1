import pc from 'picocolors';
import type { BundlePrinciple } from '../model/bundle.ts';
import type { Finding, Report } from '../model/finding.ts';
import { plural, printable } from '../system/text.ts';
import { groupBy } from '../system/values.ts';

export interface ReportContext {
  principles: Record<string, BundlePrinciple>;
  colour?: boolean;
}

export function placeOf({ file, line, column }: Pick<Finding, 'file' | 'line' | 'column'>): string {
  return printable([file, line, column].filter((part) => part !== undefined).join(':'));
}

function summaryOf({ findings, unchecked = [] }: Report): string {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const counts = [
    errors > 0 && plural(errors, 'error'),
    findings.length > errors && plural(findings.length - errors, 'warning'),
    unchecked.length > 0 && `${plural(unchecked.length, 'check')} could not run`,
  ];
  return `ethos: ${counts.filter(Boolean).join(', ') || 'no findings'}`;
}

export function formatHuman(report: Report, { principles, colour = false }: ReportContext): string {
  const { bold, dim, red, yellow } = pc.createColors(colour);
  const lines: string[] = [];
  for (const [id, cited] of groupBy(report.findings, (finding) => finding.principle_ids?.[0] ?? '')) {
    const principle = principles[id];
    lines.push(
      ...(principle
        ? [`${bold(printable(principle.title))} ${dim(`(${id})`)}`, dim(printable(principle.directive)), '']
        : []),
    );
    for (const findings of groupBy(cited, ({ rule, advice }) => `${rule}\0${advice?.summary}`).values()) {
      for (const finding of findings) {
        const severity = (finding.severity === 'error' ? red : yellow)(finding.severity);
        const place = [placeOf(finding), finding.commit && `in commit ${finding.commit.slice(0, 12)}`]
          .filter(Boolean)
          .join(' ');
        lines.push(`  ${place && `${place}: `}${severity}: ${printable(finding.message)} ${dim(`[${finding.rule}]`)}`);
      }
      const { summary, steps = [], rerun = [] } = findings[0]?.advice ?? {};
      if (summary) lines.push(`  Fix: ${summary}`);
      lines.push(...steps.map((step) => `    - ${step}`), ...rerun.map((command) => `    $ ${command}`), '');
    }
  }
  for (const { rule, file, message } of report.unchecked ?? []) {
    lines.push(
      `${yellow('Could not check')} ${printable(file ?? rule)}: ${message.split('\n').map(printable).join('\n  ')}`,
      '',
    );
  }
  return `${[...lines, summaryOf(report)].join('\n')}\n`;
}
