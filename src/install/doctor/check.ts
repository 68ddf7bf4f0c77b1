import path from 'node:path';
import type { Repository } from '../../git/repository.ts';
import type { CheckResult, Site } from '../../providers/doctor.ts';
import { failuresOf } from '../../providers/shared/check-results.ts';
import { homeFolder } from '../../system/invocation.ts';

export interface Check extends CheckResult {
  /** Such as `git.hooks` or `codex.trust`. */
  check: string;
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

export const hasFailed = (results: readonly CheckResult[]): boolean => results.some(({ status }) => status === 'fail');

/** Runs one check. A file that it cannot read is a fault of that check, and the others still run. */
export function examine(check: string, look: () => CheckResult | CheckResult[]): Check[] {
  try {
    return [look()].flat().map((result) => ({ check, ...result }));
  } catch (error) {
    return failuresOf(error).map((failure) => ({ check, ...failure }));
  }
}
