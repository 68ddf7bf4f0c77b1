// Turns the outcome of a command into an exit code. No failure leaves here as a stack trace.
import { describeProblem, EthosError, type Problem } from '../../model/errors.ts';
import { asEthosError } from '../../report/failure.ts';
import type { Invocation } from '../../system/invocation.ts';
import { writeErr } from '../../system/stdio.ts';
import { printable } from '../../system/text.ts';

export type Command = (invocation: Invocation) => number | Promise<number>;

export function tell(invocation: Invocation, level: 'error' | 'warning', problems: readonly Problem[]): void {
  for (const problem of problems)
    writeErr(invocation, `${level}: ${describeProblem(problem).split('\n').map(printable).join('\n')}\n`);
}

export async function runCommand(
  invocation: Invocation,
  command: Command,
  exitCodeOf = (error: EthosError): number => error.exitCode,
): Promise<number> {
  try {
    return await command(invocation);
  } catch (thrown) {
    const error = asEthosError(thrown);
    const isUnexpected = thrown instanceof Error && thrown !== error;
    if (isUnexpected && invocation.env.ETHOS_DEBUG) writeErr(invocation, `${thrown.stack}\n`);
    tell(invocation, 'error', error.problems);
    return exitCodeOf(error);
  }
}
