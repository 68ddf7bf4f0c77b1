// What the formats share.
import type { BundlePrinciple } from '../model/bundle.ts';
import { principleLine, type Finding, type Report } from '../model/finding.ts';

export interface ReportContext {
  principles: Record<string, BundlePrinciple>;
  colour?: boolean;
  /** The text of the line that a finding points to. */
  lineOf?: (finding: Finding) => string | undefined;
  /** Human and TOON reports show at most this many findings. The caller writes all of them to the file `log`. */
  cap?: { most: number; log: string };
}

export function totalsOf({ findings }: Report): { errors: number; warnings: number } {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return { errors, warnings: findings.length - errors };
}

/** The findings that are shown. Where not all fit, errors are kept before warnings. */
export function withinCap({ findings }: Report, { cap }: ReportContext): Finding[] {
  if (!cap || findings.length <= cap.most) return findings;
  const isWarning = ({ severity }: Finding): number => Number(severity !== 'error');
  return findings.toSorted((a, b) => isWarning(a) - isWarning(b)).slice(0, cap.most);
}

/** `ruff:E501` for a tool's finding, as `enforced_by` writes it. Otherwise the rule's id. */
export const labelOf = ({ rule, tool, code }: Finding): string => (code ? `${tool ?? rule}:${code}` : rule);

export const commitOf = ({ commit }: Finding): string => (commit ? `in commit ${commit.slice(0, 12)}` : '');

export const linesOf = (text = ''): string[] => (text.trim() ? text.trimEnd().split(/\r?\n/) : []);

/** For the formats that have one text for each finding. */
export function fullText(finding: Finding, { principles }: ReportContext): string {
  const { message, output, meaning, advice } = finding;
  return [
    finding.commit ? `${message} (${commitOf(finding)})` : message,
    ...linesOf(output),
    meaning,
    principleLine(finding, principles),
    advice?.summary && `Fix: ${advice.summary}`,
    ...(advice?.steps ?? []).map((step) => `- ${step}`),
    ...(advice?.rerun ?? []).map((command) => `$ ${command}`),
  ]
    .filter(Boolean)
    .join('\n');
}

/** What a report says besides its findings. */
export interface Remark {
  level: 'error' | 'note';
  rule: string;
  file?: string;
  message: string;
}

export function remarksOf({ unchecked = [], fixed = [], notes = [] }: Report): Remark[] {
  return [
    ...unchecked.map((each): Remark => ({ ...each, level: 'error', message: `could not check: ${each.message}` })),
    ...fixed.map((file): Remark => ({ level: 'note', rule: 'fixed', file, message: 'a fixer changed this file' })),
    ...notes.map((message): Remark => ({ level: 'note', rule: 'note', message })),
  ];
}
