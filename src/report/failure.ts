// Any failure, in words for the user.
import { EthosError, ExitCode, messageOf } from '../model/errors.ts';
import { errorCode } from '../system/files.ts';

export function asEthosError(error: unknown): EthosError {
  if (error instanceof EthosError) return error;
  const code = errorCode(error) ?? '';
  // EACCES comes from the system. ERR_INVALID_ARG_TYPE is Node's answer to a wrong call.
  const isSystemError = code.startsWith('E') && !code.startsWith('ERR_');
  const fix = isSystemError
    ? 'Check that path and its permissions, then try again.'
    : 'This is a fault in ethos. Run it again with ETHOS_DEBUG=1 for details to report.';
  const failure = new EthosError(
    { message: `ethos could not finish: ${messageOf(error)}`, fix },
    ExitCode.couldNotCheck,
  );
  failure.cause = error;
  return failure;
}
