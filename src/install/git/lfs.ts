// Git LFS installs no hook where it finds a shim, so it has to be given its hooks when the shims go.
import path from 'node:path';
import { storedConfig } from '../../git/config.ts';
import type { Repository } from '../../git/repository.ts';
import { runGit } from '../../git/run.ts';
import { statIfExists } from '../../system/files.ts';
import { foreignHooks } from './git-hooks.ts';
import { textOf } from './join.ts';
import { isLefthookScript } from './lefthook.ts';

/** Returns what is left for the user to do. */
export function handBackToLfs(repository: Repository): string[] {
  const { commonDir } = repository;
  const storage = path.resolve(commonDir, storedConfig(repository, 'lfs.storage')?.value ?? 'lfs');
  if (!statIfExists(path.join(storage, 'objects')) || foreignHooks(repository)) return [];
  // It writes the hooks that are missing, and stops at one that is somebody else's.
  runGit(repository, ['lfs', 'update'], { env: { GIT_CONFIG_COUNT: undefined, GIT_CONFIG_PARAMETERS: undefined } });
  const hook = path.join(commonDir, 'hooks', 'pre-push');
  const uploads = [hook, `${hook}.legacy`]
    .map(textOf)
    .some((text) => /git.lfs pre-push/.test(text) || isLefthookScript(text));
  return uploads
    ? []
    : [
        'ethos was calling Git LFS, and pushes now lack its files. `git lfs update --manual` says what your hooks need.',
      ];
}
