// Any failure, in words for the user.
import { EthosError, ExitCode, messageOf } from '../model/errors.ts';
import { errorCode } from '../system/files.ts';

export function asEthosError(error: unknown): EthosError {
  if (error instanceof EthosError) return error;
  const fix =
    errorCode(error)?.startsWith('E') && !errorCode(error)?.startsWith('ERR_')
      ? 'Check that path and its permissions, then try again.'
      : 'This is a fault in ethos. Run it again with ETHOS_DEBUG=1 for details to report.';
  const failure = new EthosError(
    { message: `ethos could not finish: ${messageOf(error)}`, fix },
    ExitCode.couldNotCheck,
  );
  failure.cause = error;
  return failure;
}
