// Ethos finds a repository without git, so it may find one that git will not work in.
import type { Repository } from '../../git/repository.ts';
import { runGit } from '../../git/run.ts';
import { CouldNotCheck } from '../../model/errors.ts';
import { oneLine, shellQuote } from '../../system/text.ts';

export function requireGitAccess(repository: Repository): void {
  const { ok, stderr } = runGit(repository, ['rev-parse', '--git-dir'], { env: { LC_ALL: 'C' } });
  if (ok) return;
  throw new CouldNotCheck(
    stderr.includes('safe.directory')
      ? {
          message: 'git refuses this repository, because another user owns it ("dubious ownership")',
          fix: `If you trust it, run \`git config --global --add safe.directory ${shellQuote(repository.root)}\`.`,
        }
      : { message: `git refuses this repository: ${oneLine(stderr)}`, fix: 'Repair what git reports.' },
  );
}
