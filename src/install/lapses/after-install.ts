// The last step of an install: it writes down what to expect from now on, and says what is off even so.
import fs from 'node:fs';
import path from 'node:path';
import { stateDirectory, worktreeName, type Repository } from '../../git/repository.ts';
import { AGENTS, PROVIDERS } from '../../providers/all.ts';
import { HOOK_SIGNATURE } from '../../providers/shared/hook-command.ts';
import { ignoringIoErrors } from '../../system/files.ts';
import { build } from '../../system/package.ts';
import { writeErr } from '../../system/stdio.ts';
import { printable } from '../../system/text.ts';
import { hasAnyShim } from '../git/git-hooks.ts';
import { readFileOrEmpty } from '../git/join.ts';
import { overwritingManager } from '../git/overwriters.ts';
import { shareState } from '../git/sharing.ts';
import { runtimeDigests } from '../runtime.ts';
import { hasWorkingGitHooks } from './examine.ts';
import { readExpected, writeExpected } from './expected.ts';
import { Notices, noticesFolder } from './notices.ts';

export async function afterInstall(repository: Repository, { agentsOnly = false }): Promise<void> {
  const { root } = repository;
  const earlier = readExpected(repository);
  // An agent that was left out this time keeps the hook that it had, if any. One that has none is not missed.
  const agents = AGENTS.filter((name) =>
    ignoringIoErrors(() => readFileOrEmpty(path.join(root, PROVIDERS[name].settingsFile)).includes(HOOK_SIGNATURE)),
  );
  const keepsGitHooks = (): boolean =>
    hasAnyShim(repository) || (earlier?.gitHooks === true && hasWorkingGitHooks(repository));
  writeExpected(repository, {
    gitHooks: !agentsOnly || keepsGitHooks(),
    agents: { ...earlier?.agents, [worktreeName(repository)]: agents },
    build: build.id,
    digests: runtimeDigests(stateDirectory(repository)),
  });
  fs.rmSync(noticesFolder(repository), { recursive: true, force: true });

  // Examining now also spares the first commit that work.
  const notices = new Notices(repository);
  await notices.lapses();
  notices.save();
  shareState(repository);
  // The summary of the install speaks of the git hooks.
  const lapses = [
    await notices.lapseOf('agents'),
    await notices.lapseOf('client'),
    agentsOnly ? undefined : overwritingManager(root),
  ];
  for (const lapse of lapses)
    if (lapse) writeErr(repository.invocation, `warning: ${printable(lapse.message)}\n  ${printable(lapse.remedy)}\n`);
}
