// The facts of the JSON report, as one table of findings and one entry for each piece of guidance that they share.
import { encode } from '@toon-format/toon';
import type { Finding, Report } from '../model/finding.ts';
import { unique } from '../system/values.ts';
import { totalsOf, withinCap, type ReportContext } from './context.ts';
import { withoutEmpty } from './data.ts';

const COLUMNS = ['rule', 'severity', 'file', 'line', 'column', 'commit', 'tool', 'code', 'message', 'output'] as const;

function guidanceOf({ policy_id, principle_ids, confidence, meaning, advice }: Finding): string {
  return JSON.stringify({ policy_id, principle_ids, confidence, meaning, advice });
}

export function formatToon(report: Report, context: ReportContext): string {
  const { findings, ...rest } = withoutEmpty({ ...report, findings: withinCap(report, context) });
  const capped = findings.length < report.findings.length && { totals: totalsOf(report), log: context.cap?.log };
  const shared = unique(findings.map(guidanceOf)).filter((text) => text !== '{}');
  const numbers = new Map(shared.map((text, index) => [text, index + 1]));
  const columns = COLUMNS.filter((column) => findings.some((finding) => finding[column] !== undefined));
  const rows = findings.map((finding) => ({
    ...Object.fromEntries(columns.map((column) => [column, finding[column] ?? null])),
    ...(shared.length > 0 && { guidance: numbers.get(guidanceOf(finding)) ?? null }),
  }));
  const guidance = shared.map((text, index) => ({ id: index + 1, ...(JSON.parse(text) as object) }));
  return `${encode({ ...rest, ...capped, findings: rows, ...(guidance.length > 0 && { guidance }) })}\n`;
}
