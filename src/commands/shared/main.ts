// Turns the outcome of a command into an exit code. No failure leaves here as a stack trace.
import { dropShimFromPath } from '../../git/environment.ts';
import { describeProblem, EthosError, ExitCode, messageOf, type Problem } from '../../model/errors.ts';
import { errorCode } from '../../system/files.ts';
import { host, writeErr } from '../../system/stdio.ts';
import { printable } from '../../system/text.ts';

const HANDED_ON = { ETHOS_EXTRA_CA_CERTS: 'NODE_EXTRA_CA_CERTS', ETHOS_NODE_OPTIONS: 'NODE_OPTIONS' };

export function tell(level: 'error' | 'warning', problems: readonly Problem[]): void {
  for (const problem of problems)
    writeErr(`${level}: ${describeProblem(problem).split('\n').map(printable).join('\n')}\n`);
}

export function asEthosError(error: unknown): EthosError {
  if (error instanceof EthosError) return error;
  if (process.env.ETHOS_DEBUG && error instanceof Error) writeErr(`${error.stack}\n`);
  const fix =
    errorCode(error)?.startsWith('E') && !errorCode(error)?.startsWith('ERR_')
      ? 'Check that path and its permissions, then try again.'
      : 'This is a fault in ethos. Run it again with ETHOS_DEBUG=1 for details to report.';
  return new EthosError({ message: `ethos could not finish: ${messageOf(error)}`, fix }, ExitCode.couldNotCheck);
}

export function runMain(
  command: () => number | Promise<number>,
  exitCodeOf = (error: EthosError): number => error.exitCode,
): void {
  host.isEthos = true;
  // The launcher kept these variables from Node. The programs that ethos starts need them.
  for (const [kept, name] of Object.entries(HANDED_ON)) {
    if (process.env[kept]) process.env[name] = process.env[kept];
    Reflect.deleteProperty(process.env, kept);
  }
  dropShimFromPath(process.env);
  void (async () => {
    try {
      process.exitCode = await command();
    } catch (thrown) {
      const error = asEthosError(thrown);
      tell('error', error.problems);
      process.exitCode = exitCodeOf(error);
    }
  })();
}
