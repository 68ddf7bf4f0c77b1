// Notices that a hook manager has turned git away from ethos's shims, as husky does when it is adopted later.
import path from 'node:path';
import type { Repository } from '../../git/repository.ts';
import { readTextIfExists } from '../../system/files.ts';
import { printable } from '../../system/text.ts';

/** One line for the user. Most repositories set no hooks path, and then nothing is loaded or started. */
export async function displacedNotice(repository: Repository): Promise<string | undefined> {
  if (!/hookspath/i.test(readTextIfExists(path.join(repository.commonDir, 'config')) ?? '')) return undefined;
  const reason = (await import('./git-hooks.ts')).whyShimsAreSkipped(repository);
  return reason && printable(`ethos: commits are not checked, because ${reason}. Run "ethos install-hooks".`);
}
