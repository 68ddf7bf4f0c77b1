// GitLab's Code Quality report. It has issues only, and each needs a path and a line.
import type { Finding, Report } from '../model/finding.ts';
import { sha256 } from '../system/builtins.ts';
import { fullText, labelOf, remarksOf, type ReportContext } from './context.ts';

export function formatGitlab(report: Report, context: ReportContext): string {
  const seen = new Map<string, number>();
  function issue(name: string, severity: string, { file, line, message }: Partial<Finding>, text = message): object {
    // GitLab compares branches by fingerprint, so it leaves out the line, which moves.
    const identity = JSON.stringify([name, file, message]);
    const occurrence = (seen.get(identity) ?? 0) + 1;
    seen.set(identity, occurrence);
    return {
      type: 'issue',
      check_name: name,
      description: text,
      severity,
      fingerprint: sha256(`${identity}${occurrence}`),
      location: { path: file || '.', lines: { begin: line || 1 } },
    };
  }
  const issues = [
    ...report.findings.map((each) =>
      issue(labelOf(each), each.severity === 'error' ? 'major' : 'minor', each, fullText(each, context)),
    ),
    ...remarksOf(report).map((each) => issue(each.rule, each.level === 'error' ? 'blocker' : 'info', each)),
  ];
  return `${JSON.stringify(issues, null, 2)}\n`;
}
