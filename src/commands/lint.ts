import fs from 'node:fs';
import { compileFresh, currentBundle } from '../install/bundle-store.ts';
import { UsageError, type ExitCode } from '../model/errors.ts';
import { reportOf } from '../model/finding.ts';
import { parserNames, toolName } from '../source/tool-catalog.ts';
import { statIfExists } from '../system/files.ts';
import { isTerminal, readStdin } from '../system/stdio.ts';
import { decodeLoosely } from '../system/text.ts';
import { findingsFrom } from '../tools/findings.ts';
import { lastWords } from '../tools/output.ts';
import { parseOutput, splitOutput } from '../tools/parse.ts';
import { printReport } from './print-report.ts';
import { findTarget, workingDirectory, type RepoOption } from './target.ts';

export interface LintOptions extends RepoOption {
  from: string;
  format?: string;
}

function readInput(file: string | undefined): Buffer {
  if (file === undefined && isTerminal(0))
    throw new UsageError({ message: 'there is no output to read', fix: "Pipe the tool's output in, or name a file." });
  if (file === undefined || file === '-') return readStdin();
  if (statIfExists(file)?.isDirectory() === false) return fs.readFileSync(file);
  throw new UsageError({ message: `${file} is not a file`, fix: "Name the file that holds the tool's output." });
}

export async function lint(file: string | undefined, options: LintOptions): Promise<ExitCode> {
  const tool = toolName(options.from);
  if (!parserNames().includes(tool)) {
    throw new UsageError({
      message: `--from names "${options.from}", which is no tool that ethos knows`,
      fix: `Use one of ${parserNames().join(', ')}.`,
    });
  }
  const { root, repository } = findTarget(options);
  const bundle = await (repository ? currentBundle(repository) : compileFresh(root));
  const bytes = readInput(file);
  const printed = decodeLoosely(bytes)?.text ?? bytes.toString();
  const diagnostics = parseOutput(tool, splitOutput(printed));
  if (!diagnostics) {
    const message = `This is not a report of ${tool}. Check --from, and that the tool ran.\n${lastWords(printed)}`;
    return printReport(reportOf([], [{ rule: `tools.${tool}`, message }]), bundle, options.format);
  }
  const origin = { tool, cwd: workingDirectory(options), roots: [root], otherLevels: 'warning' as const };
  return printReport(reportOf(findingsFrom(diagnostics, origin, bundle)), bundle, options.format);
}
