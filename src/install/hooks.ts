// Installs and removes everything that enforces the policy: the runtime, the git shims and the agents' hooks.
import path from 'node:path';
import type { Provider } from '../providers/provider.ts';
import { PROVIDERS } from '../providers/payloads.ts';
import { containedPath, openRepoFile, type RepoFile } from '../compile/generated/repo-file.ts';
import { findRepository, stateDirectory, worktreeName, worktreeRoots, type Repository } from '../git/repository.ts';
import { isCheckoutFile, isTracked } from '../git/sparse.ts';
import { AGENTS, type AgentName } from '../model/ethos.ts';
import type { Invocation } from '../system/invocation.ts';
import { branchThatAdopted } from './adopted-branch.ts';
import { foreignHooks, hookScripts, installGitHooks, removeGitHooks, type ForeignHooks } from './git/git-hooks.ts';
import { joinHusky, leaveHusky } from './git/husky.ts';
import type { Joined } from './git/join.ts';
import { joinLefthook, leaveLefthook, lefthookConfigs } from './git/lefthook.ts';
import { installRuntime } from './runtime.ts';
import { hooksEdit } from '../providers/shared/hook-groups.ts';
import { codexFeaturesEdit } from '../providers/codex/features.ts';
import type { Edit } from '../providers/setup.ts';
import { excludeEdit, excludeFile } from './settings/exclude.ts';
import { Manifest } from './settings/manifest.ts';
import { MCP_EDITS, withMcp } from '../providers/shared/mcp-server.ts';
import type { Transaction } from './transaction.ts';

export interface Installation {
  providers: Provider[];
  /** Whether `ethos mcp` is registered with them. */
  mcp?: boolean;
  /** The git hooks that run an earlier script too. Absent when ethos wrote no git hook. */
  chained?: string[];
  /** Set when the git hooks are in a folder that ethos can neither write in nor join. */
  foreign?: ForeignHooks;
  joined?: Joined[];
  /** On a branch from before ethos: the branch that has the team's settings, and the agents that go without them here. */
  adopted?: { branch: string; skipped: Provider[] };
}

export interface Scope {
  agents: readonly AgentName[];
  /** Leave the git hooks as they are. */
  agentsOnly?: boolean;
  mcp?: boolean;
}

export function editsOf(provider: Provider, mcp = false): Edit[] {
  return withMcp([hooksEdit(provider), ...(provider.name === 'codex' ? [codexFeaturesEdit] : [])], provider.name, mcp);
}

function settingsIn(repository: Repository, edits: Edit[]): { file: RepoFile; edit: Edit }[] {
  return edits.flatMap((edit) => {
    const real = containedPath(repository.invocation, repository.root, edit.file);
    return real && isCheckoutFile(repository.invocation, real)
      ? { file: openRepoFile(repository.invocation, repository.root, edit.file), edit }
      : [];
  });
}

/** Returns the files that changed. */
function revertSettings(transaction: Transaction, manifest: Manifest, repository: Repository, edits: Edit[]): string[] {
  return settingsIn(repository, edits)
    .filter(({ file, edit }) => manifest.revert(transaction, worktreeName(repository), file, edit, repository.root))
    .map(({ file }) => file.path);
}

const allEdits = (): Edit[] => AGENTS.flatMap((agent) => editsOf(PROVIDERS[agent], true));

export function installHooks(
  transaction: Transaction,
  repository: Repository,
  { agents, agentsOnly, mcp: wantsMcp }: Scope,
): Installation {
  const state = stateDirectory(repository);
  const manifest = new Manifest(state);
  const wanted = AGENTS.filter((agent) => agents.includes(agent)).map((agent) => PROVIDERS[agent]);
  const teamFiles = [...allEdits().map(({ file }) => file), '.husky', ...lefthookConfigs(repository.root)];
  const branch = branchThatAdopted(repository, teamFiles);
  const providers = wanted.filter(({ isPersonal }) => !branch || isPersonal);
  const adopted = branch ? { branch, skipped: wanted.filter(({ isPersonal }) => !isPersonal) } : undefined;
  const mcp = wantsMcp && !adopted;
  const personal = providers.filter(({ isPersonal }) => isPersonal).map(({ settingsFile }) => settingsFile);
  if (personal.length > 0) manifest.apply('main', excludeFile(repository), excludeEdit(personal));
  for (const edit of providers.flatMap((provider) => editsOf(provider, mcp)))
    manifest.apply(worktreeName(repository), openRepoFile(repository.invocation, repository.root, edit.file), edit);
  if (!mcp && agents.includes('claude')) revertSettings(transaction, manifest, repository, [MCP_EDITS.claude]);
  installRuntime(transaction, state);
  manifest.save(transaction);
  if (agentsOnly) return { providers, mcp, adopted };
  const foreign = foreignHooks(repository);
  const husky = adopted ? undefined : joinHusky(repository.invocation, transaction, repository.root);
  if (foreign) return husky ? { providers, mcp, joined: [husky] } : { providers, mcp, adopted, foreign };
  const lefthook = adopted
    ? undefined
    : joinLefthook(repository.invocation, transaction, repository.root, hookScripts(repository));
  const joined = [husky, lefthook].filter((each) => each !== undefined);
  return { providers, mcp, adopted, joined, chained: installGitHooks(transaction, repository) };
}

export interface Removal {
  /** How many files were restored or removed. */
  restored: number;
  stranded: string[];
  /** A tracked file keeps ethos's part, and only the manifest knows what it held before. */
  needsManifest: boolean;
}

function leaveManagers(invocation: Invocation, transaction: Transaction, root: string): string[] {
  return [...leaveHusky(invocation, transaction, root), ...leaveLefthook(invocation, transaction, root)];
}

/** Takes ethos out of the files that belong to this clone alone. What git tracks is the team's, and stays. */
function leaveUntracked(transaction: Transaction, manifest: Manifest, worktree: Repository): Omit<Removal, 'stranded'> {
  const { root } = worktree;
  const tracked = settingsIn(worktree, allEdits()).filter(({ file }) => isTracked(worktree.invocation, file.real));
  const untracked = allEdits().filter((edit) => tracked.every(({ file }) => file.path !== edit.file));
  const settings = revertSettings(transaction, manifest, worktree, untracked);
  const scripts = transaction.sparingTracked(() => leaveManagers(worktree.invocation, transaction, root));
  return {
    restored: settings.length + scripts.filter((name) => !isTracked(worktree.invocation, path.join(root, name))).length,
    needsManifest: tracked.some(({ file, edit }) => manifest.isNeededFor(worktreeName(worktree), file, edit)),
  };
}

/**
 * All worktrees share the hooks, so the untracked settings of each go too. Tracked files change only in this one, and
 * with `hooksOnly` in none. The caller removes the state directory afterwards.
 */
export function removeHooks(transaction: Transaction, repository: Repository, hooksOnly = false): Removal {
  const manifest = new Manifest(stateDirectory(repository));
  const others = worktreeRoots(repository)
    .filter((root) => root !== repository.root)
    .flatMap((root) => findRepository(repository.invocation, root) ?? []);
  const here = hooksOnly
    ? []
    : [
        ...revertSettings(transaction, manifest, repository, allEdits()),
        ...leaveManagers(repository.invocation, transaction, repository.root),
      ];
  const spared = (hooksOnly ? [repository, ...others] : others).map((worktree) =>
    leaveUntracked(transaction, manifest, worktree),
  );
  manifest.revert(transaction, 'main', excludeFile(repository), excludeEdit([]), repository.commonDir);
  const stranded = removeGitHooks(transaction, repository);
  const needsManifest = spared.some((each) => each.needsManifest);
  if (needsManifest) manifest.save(transaction);
  return { restored: spared.reduce((sum, { restored }) => sum + restored, here.length), stranded, needsManifest };
}
