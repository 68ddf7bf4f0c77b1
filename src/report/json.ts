import type { Report } from '../model/finding.ts';

/** The report as plain data, without its empty fields. `findings` is always there. */
export function reportData(report: Report): Report {
  const isEmpty = (value: unknown): boolean => value === '' || (Array.isArray(value) && value.length === 0);
  return JSON.parse(
    JSON.stringify(report, (key, value: unknown) => (key !== 'findings' && isEmpty(value) ? undefined : value)),
  ) as Report;
}

export const formatJson = (report: Report): string => `${JSON.stringify(reportData(report), null, 2)}\n`;
