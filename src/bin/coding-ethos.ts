// The generator under coding-ethos's name, with that program's search for the ethos and its exit codes.
import { Command, CommanderError } from 'commander';
import { addGenerateFlags } from '../commands/cli/generate-flags.ts';
import { withInputs } from '../commands/cli/program.ts';
import { ExitCode, SourceError, type EthosError } from '../model/errors.ts';
import type { Invocation } from '../system/invocation.ts';
import { build } from '../system/package.ts';
import { writeErr, writeOut } from '../system/stdio.ts';
import { runMain } from './main.ts';

const EPILOGUE = `
The ethos is looked for in the working directory, then in the repository. Only "ethos generate" falls back on the shipped one.
Exit codes: 0 done; 1 drift, invalid YAML or a failed merge; 2 bad usage or no ethos.

Example:
  coding-ethos --repo ../my-project --merge-existing`;

async function run(invocation: Invocation): Promise<ExitCode> {
  const command = new Command('coding-ethos')
    .description('Writes agent docs, linter settings and review prompts. It takes the command lines of coding-ethos.')
    .version(build.version)
    .option('--repo <dir>', 'the folder to write to, created if missing (default: the repository that you are in)')
    .configureOutput({ writeOut: (text) => writeOut(invocation, text), writeErr: (text) => writeErr(invocation, text) })
    .showHelpAfterError('Run the command with --help for its options.')
    .addHelpText('after', EPILOGUE)
    .exitOverride();
  addGenerateFlags(withInputs(command));
  try {
    command.parse();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? ExitCode.passed : ExitCode.badInput;
  }
  return (await import('../commands/generate.ts')).generate(invocation, { ...command.opts(), asCodingEthos: true });
}

/** 2 is for a wrong command line only. A fault inside a file, such as a broken marker, has a line number. */
function exitCodeOf(error: EthosError): ExitCode {
  const isInFile = error instanceof SourceError || error.problems[0]?.line !== undefined;
  return error.exitCode === ExitCode.badInput && !isInFile ? ExitCode.badInput : ExitCode.findings;
}

runMain(run, exitCodeOf);
