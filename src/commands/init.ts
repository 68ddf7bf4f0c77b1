import { storedInputs } from '../bundle/store.ts';
import { requireRepository } from '../bundle/target.ts';
import { loadCheckoutSources } from '../compile/checkout-sources.ts';
import { compileChecks } from '../compile/checks.ts';
import { commitStyleOf } from '../compile/commit-style.ts';
import { reconcile, type Reconciliation } from '../compile/generated/reconcile.ts';
import { editedBytes, openRepoFile } from '../compile/generated/repo-file.ts';
import { compilePlan } from '../compile/plan.ts';
import { fittingTools } from '../compile/starter-tools.ts';
import { starterConfig, starterOverlay, type StarterChoices } from '../compile/starter.ts';
import { applyChanges } from '../install/generated/apply.ts';
import { SCHEMA_FOLDER, writeSchemas } from '../install/local-folder.ts';
import type { Transaction } from '../install/transaction.ts';
import type { Profile } from '../model/bundle.ts';
import { ExitCode, UsageError } from '../model/errors.ts';
import { RECORD_FILE } from '../model/markers.ts';
import type { Sources } from '../source/load.ts';
import { setYamlValue } from '../source/set-value.ts';
import { relativePath } from '../system/files.ts';
import type { Invocation } from '../system/invocation.ts';
import { plural, someOf } from '../system/text.ts';
import { installWith, type InstallOptions } from './install-hooks.ts';
import { mentionBackups } from './shared/changes-output.ts';
import { describeInstallation, printSummary } from './shared/install-summary.ts';
import { tell } from './shared/main.ts';

export interface InitOptions extends InstallOptions {
  profile?: Profile;
}

/** The flags are kept in the repository's config, since hooks and teammates must follow them too. */
function recordChoices(
  invocation: Invocation,
  transaction: Transaction,
  { root, config }: Sources,
  configFile: string,
  { profile, agents }: InitOptions,
): void {
  const { settings } = config;
  const wanted: [key: string[], yaml: string][] = [];
  if (profile && profile !== settings.profile) wanted.push([['profile'], profile]);
  if (agents && agents.join() !== settings.generate.agents.join())
    wanted.push([['generate', 'agents'], `[${agents.join(', ')}]`]);
  for (const [key, value] of wanted) {
    const file = openRepoFile(invocation, root, relativePath(root, configFile));
    transaction.write(
      file.real,
      editedBytes(file, (text) => {
        const edited = setYamlValue(text, key, value);
        if (edited !== undefined) return edited;
        throw new UsageError({
          file: file.path,
          message: `found no safe place for ${key.join('.')}`,
          fix: `Set it to ${value} by hand, then run "ethos init" again.`,
        });
      }),
    );
  }
}

/** Returns what it did, for the summary. */
function writeStarters(
  invocation: Invocation,
  transaction: Transaction,
  found: Sources,
  options: InitOptions,
  commitStyle: StarterChoices['commitStyle'],
): string[] {
  const { root, files } = found;
  const choices: StarterChoices = {
    ...options,
    profile: options.profile ?? found.config.settings.profile,
    commitStyle: files.repoConfig ? undefined : commitStyle,
    schemas: SCHEMA_FOLDER,
  };
  const starters = new Map<string, string>();
  if (!files.repoEthos) starters.set('repo_ethos.yml', starterOverlay(invocation, root, choices));
  if (files.repoConfig) recordChoices(invocation, transaction, found, files.repoConfig, options);
  else {
    const tools = fittingTools(invocation, found, choices.profile === 'strict', invocation.env);
    starters.set('repo_config.yaml', starterConfig(invocation, root, { ...choices, tools }));
  }
  for (const [name, text] of starters) transaction.write(openRepoFile(invocation, root, name).real, text);
  writeSchemas(invocation, transaction, root);
  return [
    ...(starters.size > 0 ? [`Created ${[...starters.keys()].join(' and ')}, for you to edit.`] : []),
    ...(choices.commitStyle
      ? ['Your history follows Conventional Commits, so commit.convention now checks new messages.']
      : []),
  ];
}

function describeGenerated({ changes }: Reconciliation): string[] {
  const written = changes.filter(({ held, after, file }) => !held && after && file.path !== RECORD_FILE);
  const isMerged = ({ file, after }: (typeof written)[number]): boolean =>
    Boolean(file.bytes && after?.includes('coding-ethos:begin'));
  const merged = written.filter(isMerged).map(({ file }) => file.path);
  const whole = written.filter((change) => !isMerged(change)).map(({ file }) => file.path);
  const atRoot = whole.filter((file) => !file.includes('/'));
  const nested = whole.filter((file) => file.includes('/'));
  // Every file at the root is named, since those are the ones that the user will see.
  const names = someOf([...atRoot, ...nested], Math.max(3, atRoot.length));
  return [
    whole.length > 0 ? `Generated ${plural(whole.length, 'file')}: ${names}.` : 'The generated files are up to date.',
    ...(merged.length > 0 ? [`Kept your text and added a marked block in ${merged.join(', ')}.`] : []),
  ];
}

export async function init(invocation: Invocation, options: InitOptions): Promise<ExitCode> {
  const repository = requireRepository(invocation, options);
  const { root } = repository;
  const load = (): Sources => loadCheckoutSources(invocation, root, storedInputs(repository));
  const commitStyle = await commitStyleOf(repository);
  let created: string[] = [];
  let tools: string[] = [];
  let generated: Reconciliation = { changes: [], notices: [] };
  const installation = await installWith(repository, options, (transaction) => {
    created = writeStarters(invocation, transaction, load(), options, commitStyle);
    const sources = load();
    tools = compileChecks(sources).flatMap(({ tool, mode }) =>
      tool ? `${tool}${mode === 'warn' ? ' (warns only)' : ''}` : [],
    );
    generated = reconcile(invocation, root, compilePlan(invocation, sources));
    applyChanges(invocation, transaction, root, generated.changes);
    return sources;
  });
  tell(invocation, 'warning', generated.notices);
  mentionBackups(invocation, generated.changes);

  const { done, toDo } = describeInstallation(installation);
  const hasWritten = created.length > 0 || generated.changes.length > 0;
  printSummary(
    invocation,
    [
      ...created,
      ...describeGenerated(generated),
      ...(tools.length > 0 ? [`Commits are checked with ${tools.join(', ')}.`] : []),
      ...done,
    ],
    [
      ...(hasWritten
        ? ['Review the new files and commit them. Each teammate then runs `ethos install-hooks` once.']
        : []),
      ...(hasWritten && tools.length > 0
        ? [
            'Everyone who commits needs those tools: a missing one stops the commit. "tools" in repo_config.yaml turns them off.',
          ]
        : []),
      ...toDo,
    ],
  );
  return ExitCode.passed;
}
