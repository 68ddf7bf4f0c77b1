// Git through simple-git, for work that no hook does: setting up, uninstalling and `ethos fix`. Hooks use run.ts.
import type { SimpleGitOptions } from 'simple-git';
import { CouldNotCheck } from '../model/errors.ts';
import { cancelled } from '../system/interrupts.ts';
import type { Worktree } from './repository.ts';
import { fieldsOf, QUIET_READS } from './run.ts';

/**
 * simple-git is made for servers, and refuses to start git when GIT_EDITOR, GIT_SSH_COMMAND or the like is set, or when
 * GIT_CONFIG_COUNT brings a setting such as core.hooksPath. Here the environment is the user's own, and their git
 * obeys it too. The arguments are all written in this file.
 */
const USERS_OWN_ENVIRONMENT: SimpleGitOptions['unsafe'] = {
  allowUnsafeAlias: true,
  allowUnsafeAskPass: true,
  allowUnsafeConfigEnvCount: true,
  allowUnsafeConfigPaths: true,
  allowUnsafeCredentialHelper: true,
  allowUnsafeDiffExternal: true,
  allowUnsafeDiffTextConv: true,
  allowUnsafeEditor: true,
  allowUnsafeFilter: true,
  allowUnsafeFsMonitor: true,
  allowUnsafeGitProxy: true,
  allowUnsafeGpgProgram: true,
  allowUnsafeHooksPath: true,
  allowUnsafeMergeDriver: true,
  allowUnsafePack: true,
  allowUnsafePager: true,
  allowUnsafeProtocolOverride: true,
  allowUnsafeSshCommand: true,
  allowUnsafeTemplateDir: true,
};

/** Git's output, or undefined when git says no. */
async function ask(
  { root, invocation }: Worktree,
  args: string[],
  env?: NodeJS.ProcessEnv,
): Promise<string | undefined> {
  const { simpleGit, GitError } = await import('simple-git');
  let exitCode: number | undefined;
  const client = simpleGit({
    baseDir: root,
    abort: invocation.signal,
    unsafe: USERS_OWN_ENVIRONMENT,
    // By default it stops reading 50 ms after git has exited, which can cut the output short on a busy machine.
    completion: { onClose: true, onExit: false },
    // By default a failure that prints nothing counts as a success.
    errors(error, result) {
      exitCode = result.exitCode;
      return error ?? (exitCode === 0 ? undefined : Buffer.from('git failed'));
    },
  }).env({ ...invocation.env, ...QUIET_READS, ...env });
  try {
    return await client.raw(args);
  } catch (error) {
    if (invocation.signal.aborted) return cancelled(invocation);
    if (!(error instanceof GitError) || exitCode === undefined) throw error;
    // For a program that did not start, Node gives the negated errno. The message is then a stack trace.
    if (exitCode < 0) {
      const [reason] = error.message.replace(/^Error: /, '').split('\n');
      throw new CouldNotCheck({ message: `could not run git: ${reason}`, fix: 'Install git, and put it on PATH.' });
    }
    return undefined;
  }
}

/** The messages of the latest commits, without merges and the first commit. None before the first commit. */
export async function recentMessages(worktree: Worktree, most: number): Promise<string[]> {
  const format = ['-z', '--format=%B', '--encoding=UTF-8', '--no-show-signature'];
  const commits = ['--min-parents=1', '--max-parents=1', `--max-count=${most}`, 'HEAD'];
  return fieldsOf((await ask(worktree, ['log', ...format, ...commits, '--'])) ?? '');
}

/** Whether a tree and all trees below it still exist. `git gc` removes those that no ref leads to. */
export async function hasTree(worktree: Worktree, tree: string): Promise<boolean> {
  return (await ask(worktree, ['ls-tree', '-r', '-d', tree])) !== undefined;
}

/** Git LFS writes those of its hooks that are missing, and stops at one that is somebody else's. */
export async function restoreLfsHooks(worktree: Worktree): Promise<void> {
  // An agent's shell may override core.hooksPath through these.
  await ask(worktree, ['lfs', 'update'], { GIT_CONFIG_COUNT: undefined, GIT_CONFIG_PARAMETERS: undefined });
}
