import type { Bundle } from '../model/bundle.ts';
import { ExitCode } from '../model/errors.ts';
import type { Report } from '../model/finding.ts';
import { chooseFormat, formatReport } from '../report/format.ts';
import { wantsColour, writeOut } from '../system/stdio.ts';

const EXIT_CODES = { pass: ExitCode.passed, fail: ExitCode.findings, incomplete: ExitCode.couldNotCheck };

export async function printReport(report: Report, bundle: Bundle, format?: string): Promise<ExitCode> {
  const context = { principles: bundle.principles, colour: wantsColour() };
  writeOut(await formatReport(report, chooseFormat(format, bundle.hooks, process.env), context));
  return EXIT_CODES[report.status];
}
