// The results of the doctor's checks.
import { describeProblem, EthosError, messageOf, type Problem } from '../../model/errors.ts';
import { errorCode } from '../../system/files.ts';
import type { CheckResult } from '../doctor.ts';

export const ok = (message: string): CheckResult => ({ status: 'ok', message });
export const warn = (message: string, remedy: string): CheckResult => ({ status: 'warn', message, remedy });
export const fail = (message: string, remedy: string): CheckResult => ({ status: 'fail', message, remedy });

export const REINSTALL = 'Run `ethos install-hooks`.';

/** Its place and message, without its fix. */
export const headlineOf = (problem: Problem): string => describeProblem({ ...problem, fix: '' }).trimEnd();

/** As in "Nothing was changed.", which goes without saying for the doctor. */
const NOTHING_WAS_DONE = / Nothing was \w+\.$/;

/** Throws again what is neither a fault in a file nor a failure to read one. */
export function failuresOf(error: unknown): CheckResult[] {
  if (error instanceof EthosError)
    return error.problems.map((problem) => fail(headlineOf(problem), problem.fix.replace(NOTHING_WAS_DONE, '')));
  if (!errorCode(error)) throw error;
  return [fail(`could not check: ${messageOf(error)}`, 'Check that path and its permissions.')];
}
