import fs from 'node:fs';
import { compileFresh, currentBundle } from '../install/bundle-store.ts';
import type { Bundle } from '../model/bundle.ts';
import { CouldNotCheck, UsageError, type ExitCode } from '../model/errors.ts';
import { reportOf, type Report } from '../model/finding.ts';
import { parserNames, toolName } from '../source/tool-catalog.ts';
import { statIfExists } from '../system/files.ts';
import { MAX_OUTPUT_BYTES } from '../system/programs.ts';
import { isTerminal, readStdin, readUpTo } from '../system/stdio.ts';
import { decodeLoosely } from '../system/text.ts';
import { findingsFrom } from '../tools/findings.ts';
import { lastWords } from '../tools/output.ts';
import { parseOutput, splitOutput } from '../tools/parse.ts';
import { printReport } from './shared/print-report.ts';
import { findTarget, workingDirectory, type RepoOption } from './shared/target.ts';

export interface LintOptions extends RepoOption {
  from: string;
  format?: string;
}

function readInput(file: string | undefined): Buffer {
  if (file === undefined && isTerminal(0))
    throw new UsageError({ message: 'there is no output to read', fix: "Pipe the tool's output in, or name a file." });
  if (file === undefined || file === '-') return readStdin(MAX_OUTPUT_BYTES);
  if (statIfExists(file)?.isDirectory() === false) return readUpTo(fs.openSync(file, 'r'), MAX_OUTPUT_BYTES);
  throw new UsageError({ message: `${file} is not a file`, fix: "Name the file that holds the tool's output." });
}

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

export async function lint(file: string | undefined, options: LintOptions): Promise<ExitCode> {
  const tool = requireParser(options.from);
  const { root, repository } = findTarget(options);
  const bundle = await (repository ? currentBundle(repository) : compileFresh(root));
  const bytes = readInput(file);
  if (bytes.length > MAX_OUTPUT_BYTES) {
    throw new CouldNotCheck({
      message: `the output is over the limit of ${MAX_OUTPUT_BYTES >> 20} MiB`,
      fix: 'Run the tool on fewer files at a time.',
    });
  }
  const printed = decodeLoosely(bytes)?.text ?? bytes.toString();
  const report = reportOnOutput(tool, printed, root, workingDirectory(options), bundle);
  return printReport(report, bundle, options.format, { root });
}
