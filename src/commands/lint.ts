import fs from 'node:fs';
import { compileFresh, currentBundle } from '../bundle/store.ts';
import { findTarget, workingDirectory, type RepoOption } from '../bundle/target.ts';
import { reportOnOutput, requireParser } from '../gate/tool-output.ts';
import { CouldNotCheck, UsageError, type ExitCode } from '../model/errors.ts';
import { statIfExists } from '../system/files.ts';
import { absolutePath, type Invocation } from '../system/invocation.ts';
import { MAX_OUTPUT_BYTES } from '../system/programs.ts';
import { readStdin, readUpTo } from '../system/stdio.ts';
import { decodeLoosely } from '../system/text.ts';
import { printReport } from './shared/print-report.ts';

export interface LintOptions extends RepoOption {
  from: string;
  format?: string;
}

function readInput(invocation: Invocation, file: string | undefined): Buffer {
  if (file === undefined && invocation.streams.isTerminal('stdin'))
    throw new UsageError({ message: 'there is no output to read', fix: "Pipe the tool's output in, or name a file." });
  if (file === undefined || file === '-') return readStdin(invocation, MAX_OUTPUT_BYTES);
  const absolute = absolutePath(invocation, file);
  if (statIfExists(absolute)?.isDirectory() === false) return readUpTo(fs.openSync(absolute, 'r'), MAX_OUTPUT_BYTES);
  throw new UsageError({ message: `${file} is not a file`, fix: "Name the file that holds the tool's output." });
}

export async function lint(invocation: Invocation, file: string | undefined, options: LintOptions): Promise<ExitCode> {
  const tool = requireParser(options.from);
  const { root, repository } = findTarget(invocation, options);
  const bundle = await (repository ? currentBundle(repository) : compileFresh(invocation, root));
  const bytes = readInput(invocation, file);
  if (bytes.length > MAX_OUTPUT_BYTES) {
    throw new CouldNotCheck({
      message: `the output is over the limit of ${MAX_OUTPUT_BYTES >> 20} MiB`,
      fix: 'Run the tool on fewer files at a time.',
    });
  }
  const printed = decodeLoosely(bytes)?.text ?? bytes.toString();
  const report = reportOnOutput(tool, printed, root, workingDirectory(invocation, options), bundle);
  return printReport(invocation, report, bundle, options.format, { root });
}
