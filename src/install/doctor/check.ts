import path from 'node:path';
import type { Repository } from '../../git/repository.ts';
import { describeProblem, EthosError, messageOf } from '../../model/errors.ts';
import { errorCode } from '../../system/files.ts';
import { homeFolder } from '../../system/invocation.ts';

export interface Outcome {
  /** `warn`: a person still has a step to take, or the hooks work for now. `fail`: something is not enforced. */
  status: 'ok' | 'warn' | 'fail';
  message: string;
  remedy?: string;
}

export interface Check extends Outcome {
  /** Such as `git.hooks` or `codex.trust`. */
  check: string;
}

/** Where the doctor looks. */
export interface Site {
  repository: Repository;
  /** The root of the main checkout, from which agents in a linked worktree take some of their settings. */
  mainRoot: string;
  /** The folder in which the user would start an agent. */
  start: string;
  env: NodeJS.ProcessEnv;
  home: string;
  /** The folder that holds /etc. */
  systemRoot: string;
  /** No hook is run, as when the examination is itself part of one. */
  skipsProbes?: boolean;
}

export function siteOf(repository: Repository, start: string): Site {
  const { root, gitDir, commonDir } = repository;
  const hasMain = gitDir !== commonDir && path.basename(commonDir) === '.git';
  const mainRoot = hasMain ? path.dirname(commonDir) : root;
  return {
    repository,
    mainRoot,
    start,
    env: repository.invocation.env,
    home: homeFolder(repository.invocation),
    systemRoot: '/',
  };
}

export const ok = (message: string): Outcome => ({ status: 'ok', message });
export const warn = (message: string, remedy: string): Outcome => ({ status: 'warn', message, remedy });
export const fail = (message: string, remedy: string): Outcome => ({ status: 'fail', message, remedy });

export const REINSTALL = 'Run `ethos install-hooks`.';

export const hasFailed = (outcomes: readonly Outcome[]): boolean => outcomes.some(({ status }) => status === 'fail');

/** Throws again what is neither a fault in a file nor a failure to read one. */
export function problemsOf(error: unknown): [message: string, remedy: string][] {
  if (error instanceof EthosError) {
    return error.problems.map((problem) => [
      describeProblem({ ...problem, fix: '' }).trimEnd(),
      problem.fix.replace(/ Nothing was \w+\.$/, ''),
    ]);
  }
  if (!errorCode(error)) throw error;
  return [[`could not check: ${messageOf(error)}`, 'Check that path and its permissions.']];
}

/** Runs one check. A file that it cannot read is a fault of that check, and the others still run. */
export function examine(check: string, look: () => Outcome | Outcome[]): Check[] {
  try {
    return [look()].flat().map((outcome) => ({ check, ...outcome }));
  } catch (error) {
    return problemsOf(error).map((problem) => ({ check, ...fail(...problem) }));
  }
}
