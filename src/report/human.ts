import pc from 'picocolors';
import type { Finding, Report } from '../model/finding.ts';
import { plural, printable } from '../system/text.ts';
import { groupBy } from '../system/values.ts';
import { commitOf, labelOf, linesOf, totalsOf, withinCap, type ReportContext } from './context.ts';
import { excerptOf } from './source-line.ts';

type Colours = ReturnType<typeof pc.createColors>;

const FEW_WARNINGS = 5;
const MOST_RECAPPED = 20;

export function placeOf({ file, line, column }: Pick<Finding, 'file' | 'line' | 'column'>): string {
  return printable([file, line, line && column].filter((part) => part !== undefined).join(':'));
}

/** Later lines are indented, so that none can pass for a line of the report. */
const paragraph = (text: string, indent = '    '): string => linesOf(text).map(printable).join(`\n${indent}`);

function summaryOf(report: Report): string {
  const { errors, warnings } = totalsOf(report);
  const { unchecked = [], fixed = [] } = report;
  const counts = [
    errors > 0 && plural(errors, 'error'),
    warnings > 0 && plural(warnings, 'warning'),
    unchecked.length > 0 && `${plural(unchecked.length, 'check')} could not run`,
    fixed.length > 0 && `${plural(fixed.length, 'file')} fixed`,
  ];
  return `ethos: ${counts.filter(Boolean).join(', ') || 'no findings'}`;
}

function findingLines(finding: Finding, source: string | undefined, { dim, red, yellow }: Colours): string[] {
  const paint = finding.severity === 'error' ? red : yellow;
  const place = [placeOf(finding), printable(commitOf(finding))].filter(Boolean).join(' ');
  const label = dim(`[${printable(labelOf(finding))}]`);
  const lines = [`  ${place && `${place}: `}${paint(finding.severity)}: ${paragraph(finding.message)} ${label}`];
  if (source?.trim()) {
    const { text, offset } = excerptOf(source, finding.column);
    const number = String(finding.line);
    lines.push(`    ${dim(`${number} |`)} ${text}`);
    if (offset !== undefined)
      lines.push(`    ${' '.repeat(number.length)} ${dim('|')} ${' '.repeat(offset)}${paint('^')}`);
  }
  return [...lines, ...linesOf(finding.output).map((line) => `    ${dim('|')} ${printable(line)}`.trimEnd())];
}

function guidanceLines({ meaning, advice }: Partial<Finding> = {}): string[] {
  return [
    ...(meaning ? [`  Why: ${paragraph(meaning)}`] : []),
    ...(advice?.summary ? [`  Fix: ${paragraph(advice.summary)}`] : []),
    ...(advice?.steps ?? []).map((step) => `    - ${paragraph(step, '      ')}`),
    ...(advice?.rerun ?? []).map((command) => `    $ ${paragraph(command, '      ')}`),
  ];
}

/** The errors once more, at the end, where warnings would have pushed them off the screen. */
function recapLines(shown: Finding[], colours: Colours): string[] {
  const errors = shown.filter(({ severity }) => severity === 'error');
  if (errors.length === 0 || shown.length - errors.length <= FEW_WARNINGS) return [];
  const lines = errors
    .slice(0, MOST_RECAPPED)
    .flatMap((error) => findingLines({ ...error, output: undefined }, undefined, colours));
  const rest = errors.length - MOST_RECAPPED;
  return [colours.bold('Only the errors fail this check:'), ...lines, ...(rest > 0 ? [`  and ${rest} more`] : []), ''];
}

export function formatHuman(report: Report, context: ReportContext): string {
  const { principles, colour = false, lineOf, cap } = context;
  const colours = pc.createColors(colour);
  const { bold, dim, yellow } = colours;
  const shown = withinCap(report, context);
  // No line of such a file is quoted: a private key spans many, and another rule may point to one of them.
  const filesWithSecrets = new Set(
    report.findings.filter(({ rule }) => rule.startsWith('security.')).map(({ file }) => file),
  );
  const sourceLineOf = (finding: Finding): string | undefined =>
    finding.line && !filesWithSecrets.has(finding.file) ? lineOf?.(finding) : undefined;

  const lines: string[] = [];
  const byPrinciple = groupBy(shown, ({ principle_ids: [id = ''] = [] }) => (Object.hasOwn(principles, id) ? id : ''));
  // Findings with no principle come first, or they would seem to stand under the heading above them.
  for (const [id, cited] of [...byPrinciple].sort(([a], [b]) => Number(a !== '') - Number(b !== ''))) {
    const principle = principles[id];
    if (principle)
      lines.push(`${bold(printable(principle.title))} ${dim(`(${id})`)}`, dim(printable(principle.directive)), '');
    for (const findings of groupBy(cited, (each) => JSON.stringify([each.rule, each.meaning, each.advice])).values()) {
      for (const finding of findings) lines.push(...findingLines(finding, sourceLineOf(finding), colours));
      lines.push(...guidanceLines(findings[0]), '');
    }
  }
  lines.push(...recapLines(shown, colours));
  for (const { rule, file, message } of report.unchecked ?? []) {
    const subject = printable(file ? `${file} [${rule}]` : rule);
    lines.push(`${yellow('Could not check')} ${subject}: ${paragraph(message, '  ')}`, '');
  }
  for (const file of report.fixed ?? []) lines.push(`Fixed ${printable(file)}`);
  for (const note of report.notes ?? []) lines.push(paragraph(note, '  '));
  if (cap && shown.length < report.findings.length)
    lines.push(`Showing ${shown.length} of ${report.findings.length} findings. All are in ${printable(cap.log)}`);
  return `${[...lines, summaryOf(report)].join('\n')}\n`;
}
