// Installing and checking, under the names that coding-ethos has for them.
import { PROVIDERS } from '../agent/providers.ts';
import { loadCheckoutSources } from '../compile/checkout-sources.ts';
import { storedInputs } from '../install/bundle-store.ts';
import { editsOf } from '../install/hooks.ts';
import { ExitCode } from '../model/errors.ts';
import { writeOut } from '../system/stdio.ts';
import { doctor, type DoctorOptions } from './doctor.ts';
import { installHooksCommand, installWith } from './install-hooks.ts';
import { findTarget, requireRepository } from './shared/target.ts';

/** Each settings file as ethos would write it where there is none. */
function printSettings(options: DoctorOptions): ExitCode {
  const { root, repository } = findTarget(options);
  const agents =
    options.agents ?? loadCheckoutSources(root, repository && storedInputs(repository)).config.settings.generate.agents;
  const files = agents.flatMap((agent) =>
    editsOf(PROVIDERS[agent]).map((edit) => ({ agent, file: edit.file, content: edit.apply('') })),
  );
  writeOut(
    options.format === 'json'
      ? `${JSON.stringify({ version: 1, files }, null, 2)}\n`
      : files.map(({ file, content }) => `==> ${file} <==\n${content}`).join('\n'),
  );
  return ExitCode.passed;
}

export function agentHooks(action: string | undefined, options: DoctorOptions): ExitCode | Promise<ExitCode> {
  if (action === 'print') return printSettings(options);
  return (action === 'sync' ? installHooksCommand : doctor)({ ...options, agentsOnly: true });
}

export async function cutover(action: string | undefined, options: DoctorOptions): Promise<ExitCode> {
  if (action === 'install') {
    const repository = requireRepository(options);
    await installWith(repository, options, () => loadCheckoutSources(repository.root, storedInputs(repository)));
  }
  return doctor(options);
}
