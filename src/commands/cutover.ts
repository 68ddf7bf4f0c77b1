// Installing and checking, under the names that coding-ethos has for them.
import { storedInputs } from '../bundle/store.ts';
import { findTarget, requireRepository } from '../bundle/target.ts';
import { loadCheckoutSources } from '../compile/checkout-sources.ts';
import { editsOf, loadSetups } from '../install/settings/setups.ts';
import { ExitCode } from '../model/errors.ts';
import { isAgentName } from '../providers/all.ts';
import type { Invocation } from '../system/invocation.ts';
import { writeOut } from '../system/stdio.ts';
import { doctor, type DoctorOptions } from './doctor.ts';
import { installHooksCommand, installWith } from './install-hooks.ts';

/** Each settings file as ethos would write it where there is none. */
async function printSettings(invocation: Invocation, options: DoctorOptions): Promise<ExitCode> {
  const setups = await loadSetups();
  const { root, repository } = findTarget(invocation, options);
  const agents =
    options.agents ??
    loadCheckoutSources(invocation, root, repository && storedInputs(repository)).config.settings.generate.agents;
  const files = agents
    .filter(isAgentName)
    .flatMap((agent) => editsOf(setups[agent]).map((edit) => ({ agent, file: edit.file, content: edit.apply('') })));
  writeOut(
    invocation,
    options.format === 'json'
      ? `${JSON.stringify({ version: 1, files }, null, 2)}\n`
      : files.map(({ file, content }) => `==> ${file} <==\n${content}`).join('\n'),
  );
  return ExitCode.passed;
}

export function agentHooks(
  invocation: Invocation,
  action: string | undefined,
  options: DoctorOptions,
): ExitCode | Promise<ExitCode> {
  if (action === 'print') return printSettings(invocation, options);
  const command = action === 'sync' ? installHooksCommand : doctor;
  return command(invocation, { ...options, agentsOnly: true });
}

export async function cutover(
  invocation: Invocation,
  action: string | undefined,
  options: DoctorOptions,
): Promise<ExitCode> {
  if (action === 'install') {
    const repository = requireRepository(invocation, options);
    await installWith(repository, options, () =>
      loadCheckoutSources(invocation, repository.root, storedInputs(repository)),
    );
  }
  return doctor(invocation, options);
}
