// Findings from what a tool printed when someone else ran it.
import type { Bundle } from '../model/bundle.ts';
import { UsageError } from '../model/errors.ts';
import { reportOf, type Report } from '../model/finding.ts';
import { parserNames, toolName } from '../source/tool-catalog.ts';
import { findingsFrom } from '../tools/findings.ts';
import { lastWords } from '../tools/output.ts';
import { parseOutput, splitOutput } from '../tools/parse.ts';

export function requireParser(name: string): string {
  const tool = toolName(name);
  if (parserNames().includes(tool)) return tool;
  throw new UsageError({
    message: `"${name}" is no tool that ethos knows`,
    fix: `Use one of ${parserNames().join(', ')}.`,
  });
}

/** `cwd` is where the tool ran. */
export function reportOnOutput(tool: string, printed: string, root: string, cwd: string, bundle: Bundle): Report {
  const diagnostics = parseOutput(tool, splitOutput(printed));
  if (diagnostics)
    return reportOf(findingsFrom(diagnostics, { tool, cwd, roots: [root], otherLevels: 'warning' }, bundle));
  const message = `This is not a report of ${tool}. Check --from, and that the tool ran.\n${lastWords(printed)}`;
  return reportOf([], [{ rule: `tools.${tool}`, message }]);
}
