// One line for each finding, as compilers print them and editors read them.
import type { Finding, Report } from '../model/finding.ts';
import { oneLine, printable } from '../system/text.ts';
import { commitOf, labelOf, remarksOf } from './context.ts';

/** `app.py:3:1: error: Line too long [ruff:E501]` */
function entry(level: string, { file, line, column }: Partial<Finding>, text: string, label: string): string {
  const place = file ? `${file}:${line || 1}:${column || 1}` : 'ethos';
  return `${printable(`${place}: ${level}: ${oneLine(text)} [${label}]`)}\n`;
}

function messageWithDetails(finding: Finding): string {
  const { message, commit, output } = finding;
  return `${message}${commit ? ` (${commitOf(finding)})` : ''}${output ? ` | ${output}` : ''}`;
}

export function formatLine(report: Report): string {
  return [
    ...report.findings.map((each) => entry(each.severity, each, messageWithDetails(each), labelOf(each))),
    ...remarksOf(report).map(({ level, file, message, rule }) => entry(level, { file }, message, rule)),
  ].join('');
}
