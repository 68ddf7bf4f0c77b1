// Git LFS installs no hook where it finds a shim, so it has to be given its hooks when the shims go.
import path from 'node:path';
import { restoreLfsHooks } from '../../git/client.ts';
import { storedConfig } from '../../git/config.ts';
import type { Repository } from '../../git/repository.ts';
import { statIfExists } from '../../system/files.ts';
import { foreignHooks } from './git-hooks.ts';
import { readFileOrEmpty } from './join.ts';
import { isLefthookScript } from './lefthook.ts';

/** `git lfs pre-push` or `git-lfs pre-push` */
const LFS_UPLOAD = /git.lfs pre-push/;

/** Returns what is left for the user to do. */
export async function handBackToLfs(repository: Repository): Promise<string[]> {
  const { commonDir } = repository;
  const storage = path.resolve(commonDir, storedConfig(repository, 'lfs.storage')?.value ?? 'lfs');
  if (!statIfExists(path.join(storage, 'objects')) || foreignHooks(repository)) return [];
  await restoreLfsHooks(repository);
  const hook = path.join(commonDir, 'hooks', 'pre-push');
  const uploads = [hook, `${hook}.legacy`]
    .map(readFileOrEmpty)
    .some((text) => LFS_UPLOAD.test(text) || isLefthookScript(text));
  return uploads
    ? []
    : [
        'ethos was calling Git LFS, and pushes now lack its files. `git lfs update --manual` says what your hooks need.',
      ];
}
