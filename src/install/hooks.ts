// Installs and removes everything that enforces the policy: the runtime, the git shims and the agents' hooks.
import fs from 'node:fs';
import path from 'node:path';
import type { Provider } from '../agent/provider.ts';
import { PROVIDERS } from '../agent/providers.ts';
import { findRepository, stateDirectory, worktreeName, type Repository } from '../git/repository.ts';
import { AGENTS, type AgentName } from '../model/ethos.ts';
import { readTextIfExists, statIfExists } from '../system/files.ts';
import { foreignHooks, hookScripts, installGitHooks, removeGitHooks, type ForeignHooks } from './git/git-hooks.ts';
import { joinHusky, leaveHusky } from './git/husky.ts';
import type { Joined } from './git/join.ts';
import { joinLefthook, leaveLefthook } from './git/lefthook.ts';
import { containedPath, openRepoFile } from './repo-file.ts';
import { installRuntime } from './runtime.ts';
import { hooksEdit } from './settings/agent-settings.ts';
import { codexFeaturesEdit } from './settings/codex-features.ts';
import type { Edit } from './settings/edits.ts';
import { excludeEdit, excludeFile } from './settings/exclude.ts';
import { Manifest } from './settings/manifest.ts';
import { MCP_EDITS, withMcp } from './settings/mcp-settings.ts';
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

function revertSettings(transaction: Transaction, manifest: Manifest, repository: Repository, edits: Edit[]): string[] {
  const { root } = repository;
  return edits
    .filter(({ file }) => containedPath(root, file) && statIfExists(path.join(root, file))?.isFile())
    .filter((edit) => manifest.revert(transaction, worktreeName(repository), openRepoFile(root, edit.file), edit, root))
    .map(({ file }) => path.join(root, file));
}

export function installHooks(
  transaction: Transaction,
  repository: Repository,
  { agents, agentsOnly, mcp }: Scope,
): Installation {
  const state = stateDirectory(repository);
  const manifest = new Manifest(state);
  const providers = AGENTS.filter((agent) => agents.includes(agent)).map((agent) => PROVIDERS[agent]);
  for (const edit of providers.flatMap((provider) => editsOf(provider, mcp)))
    manifest.apply(transaction, worktreeName(repository), openRepoFile(repository.root, edit.file), edit);
  if (!mcp && agents.includes('claude')) revertSettings(transaction, manifest, repository, [MCP_EDITS.claude]);
  const personal = providers.filter(({ isPersonal }) => isPersonal).map(({ settingsFile }) => settingsFile);
  if (personal.length > 0) manifest.apply(transaction, 'main', excludeFile(repository), excludeEdit(personal));
  installRuntime(transaction, state);
  manifest.save(transaction);
  if (agentsOnly) return { providers, mcp };
  const foreign = foreignHooks(repository);
  const husky = joinHusky(transaction, repository.root);
  if (foreign) return husky ? { providers, mcp, joined: [husky] } : { providers, mcp, foreign };
  const lefthook = joinLefthook(transaction, repository.root, hookScripts(repository));
  const joined = [husky, lefthook].filter((each) => each !== undefined);
  return { providers, mcp, joined, chained: installGitHooks(transaction, repository) };
}

function worktreeNamed({ commonDir }: Repository, name: string): Repository | undefined {
  const marker =
    name === 'main'
      ? commonDir
      : readTextIfExists(path.join(commonDir, 'worktrees', name.replace(/^worktree-/, ''), 'gitdir'))?.trim();
  const found = marker && fs.existsSync(marker) ? findRepository(path.dirname(marker)) : undefined;
  return found?.commonDir === commonDir && worktreeName(found) === name ? found : undefined;
}

/** All worktrees share the hooks, so the settings of each go too. The caller removes the state directory afterwards. */
export function removeHooks(
  transaction: Transaction,
  repository: Repository,
): { restored: string[]; stranded: string[] } {
  const manifest = new Manifest(stateDirectory(repository));
  const others = manifest.worktrees
    .filter((name) => name !== worktreeName(repository))
    .flatMap((name) => worktreeNamed(repository, name) ?? []);
  const edits = AGENTS.flatMap((agent) => editsOf(PROVIDERS[agent], true));
  const restored = [repository, ...others].flatMap((worktree) => [
    ...revertSettings(transaction, manifest, worktree, edits),
    ...leaveHusky(transaction, worktree.root),
    ...leaveLefthook(transaction, worktree.root),
  ]);
  manifest.revert(transaction, 'main', excludeFile(repository), excludeEdit([]), repository.commonDir);
  return { restored, stranded: removeGitHooks(transaction, repository) };
}
