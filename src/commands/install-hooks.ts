import { compileBundle } from '../compile/bundle.ts';
import { proveRules } from '../compile/prove-rules.ts';
import { stateDirectory, type Repository } from '../git/repository.ts';
import { storeBundle, storedInputs } from '../install/bundle-store.ts';
import { requireGitAccess } from '../install/git/access.ts';
import { GATE_HOOKS } from '../install/git/git-hooks.ts';
import { JOIN_LINE } from '../install/git/join.ts';
import { editsOf, installHooks, type Installation } from '../install/hooks.ts';
import { installedBuild, removeOldRuntimes, warmUp } from '../install/runtime.ts';
import { transact, type Transaction } from '../install/transaction.ts';
import { ExitCode } from '../model/errors.ts';
import type { AgentName } from '../model/ethos.ts';
import { loadSources, type Sources } from '../source/load.ts';
import { writeOut } from '../system/stdio.ts';
import { tell } from './shared/main.ts';
import { requireRepository, type RepoOption } from './shared/target.ts';

export interface InstallOptions extends RepoOption {
  agents?: AgentName[];
  agentsOnly?: boolean;
}

/** Installs the hooks in one transaction with whatever `prepare` writes. */
export async function installWith(
  repository: Repository,
  { agents, agentsOnly }: InstallOptions,
  prepare: (transaction: Transaction) => Sources,
): Promise<Installation> {
  requireGitAccess(repository);
  await proveRules(loadSources(repository.root, storedInputs(repository)));
  const state = stateDirectory(repository);
  const replaced = installedBuild(state);
  const [sources, since, installation] = transact((transaction) => {
    const prepared = prepare(transaction);
    return [
      prepared,
      Date.now(),
      installHooks(transaction, repository, {
        agents: agents ?? prepared.config.settings.generate.agents,
        agentsOnly,
        mcp: prepared.config.settings.agent.mcp,
      }),
    ] as const;
  });
  storeBundle(repository, compileBundle(sources), storedInputs(repository), since);
  removeOldRuntimes(state, replaced);
  if (installation.providers.length > 0) warmUp(repository);
  tell('warning', sources.warnings);
  return installation;
}

export function describeInstallation({ providers, mcp, chained, foreign, joined = [] }: Installation): {
  done: string[];
  toDo: string[];
} {
  const kept = chained?.length
    ? ` Your own ${chained.join(', ')} still runs first, from .git/hooks.before-ethos/.`
    : '';
  const byHand = foreign && [
    `Git: commits are NOT checked yet. ${foreign.reason}, so ethos wrote no hook there.`,
    `    In ${foreign.directory}, make this the first command of ${GATE_HOOKS.join(', ')}:`,
    `    ${JOIN_LINE}`,
  ];
  return {
    done: [
      ...(chained ? [`Installed git hooks: ${GATE_HOOKS.join(', ')}.${kept}`] : []),
      ...joined.flatMap(({ manager, byHand }) => (byHand ? [] : [`Joined ${manager}: its hooks call ethos too.`])),
      ...providers.map(
        (provider) =>
          `Installed the ${provider.title} hook${mcp ? ' and MCP server' : ''} in ${editsOf(provider, mcp)
            .map(({ file }) => file)
            .join(' and ')}.`,
      ),
    ],
    toDo: [
      ...(byHand ? [byHand.join('\n')] : []),
      ...joined.flatMap(({ manager, changed, byHand }) => [
        ...(changed.length > 0
          ? [`Commit ${changed.join(', ')}. The new line does nothing in a clone without ethos.`]
          : []),
        ...(byHand ? [`${manager}: ${byHand}`] : []),
      ]),
      ...providers.map(({ title, toActivate }) => `${title}: ${toActivate}`),
      'Run `ethos doctor` to see that the hooks work.',
    ],
  };
}

export function printSummary(done: string[], toDo: string[]): void {
  writeOut(
    [...done, ...(toDo.length > 0 ? ['', 'Still to do:'] : []), ...toDo.map((step) => `  - ${step}`), ''].join('\n'),
  );
}

export async function installHooksCommand(options: InstallOptions): Promise<ExitCode> {
  const repository = requireRepository(options);
  const { done, toDo } = describeInstallation(
    await installWith(repository, options, () => loadSources(repository.root, storedInputs(repository))),
  );
  printSummary(done, toDo);
  return ExitCode.passed;
}
