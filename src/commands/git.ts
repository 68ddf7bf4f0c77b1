// `ethos git`: judges git's real arguments, then runs it with the repository's hooks on.
import path from 'node:path';
import { judgeGit } from '../agent/guard/judge.ts';
import { brokenPolicyWarning, loadPolicy } from '../bundle/store.ts';
import { requireRepository, type RepoOption } from '../bundle/target.ts';
import { isDryRun } from '../git/command.ts';
import { withHooksOn } from '../git/environment.ts';
import { handOver } from '../git/hand-over.ts';
import { GLOBAL_OPTIONS } from '../git/option-tables.ts';
import { findRepository, type Repository } from '../git/repository.ts';
import { askGit } from '../git/run.ts';
import type { Bundle } from '../model/bundle.ts';
import { ExitCode } from '../model/errors.ts';
import type { GitRun } from '../rules/call.ts';
import { commitHeadAdvanced } from '../rules/git/commit-head-advanced.ts';
import { isInside, resolveLinks } from '../system/files.ts';
import { temporaryRoot, type Invocation } from '../system/invocation.ts';
import { parseOptions } from '../system/options.ts';
import { writeErr } from '../system/stdio.ts';

const HEAD_RULE = commitHeadAdvanced.id;

export interface GitOptions extends RepoOption {
  /** Of the repository whose shim was called. Git may be about to work in another. */
  commonDir?: string;
}

function targetOf(invocation: Invocation, args: string[], cwd: string): { folder: string; repository?: Repository } {
  const globals = parseOptions(args, GLOBAL_OPTIONS, true);
  const folder = resolveLinks(path.resolve(cwd, ...globals.values('C')));
  const { GIT_DIR, GIT_WORK_TREE } = invocation.env;
  const env = {
    GIT_DIR: globals.value('git-dir') ?? GIT_DIR,
    GIT_WORK_TREE: globals.value('work-tree') ?? GIT_WORK_TREE,
  };
  return { folder, repository: findRepository(invocation, folder, env) };
}

/** The worktree whose policy applies. */
function workspaceOf(
  invocation: Invocation,
  cwd: string,
  target: Repository | undefined,
  { commonDir }: GitOptions,
): Repository | undefined {
  const nearby = [findRepository(invocation, cwd), target].filter((repository) => repository !== undefined);
  if (!commonDir) return nearby[0];
  const shared = resolveLinks(commonDir);
  const candidates = [...nearby, findRepository(invocation, path.dirname(shared))];
  return candidates.find((candidate) => candidate?.commonDir === shared) ?? nearby[0];
}

/** An amend that changes nothing can yield the very same commit. */
const shouldMoveHead = (git: GitRun): boolean => git.name === 'commit' && !isDryRun(git) && !git.options.has('amend');

async function runAndCheckHead(
  invocation: Invocation,
  run: () => Promise<number>,
  git: GitRun | undefined,
  bundle: Bundle,
): Promise<number> {
  const settings = bundle.rules[HEAD_RULE];
  const repository = git && shouldMoveHead(git) ? git.repository : undefined;
  if (!settings || !repository) return run();
  const head = (): string | undefined =>
    askGit({ root: '/', invocation }, ['--git-dir', repository.gitDir, 'rev-parse', '--verify', 'HEAD']);
  const before = head();
  const code = await run();
  if (head() !== before) return code;
  // A pipe, as in `git commit | tail`, hides the exit code, so a commit that failed is named too.
  const cause = code === 0 ? 'git commit reported success, but' : 'git commit failed, and';
  writeErr(invocation, `ethos: ${cause} HEAD did not move [${HEAD_RULE}]\n`);
  if (code === 0 && settings.advice) writeErr(invocation, `${settings.advice.summary}\n`);
  return code === 0 && settings.mode === 'block' ? ExitCode.findings : code;
}

export async function ethosGit(invocation: Invocation, args: string[], options: GitOptions = {}): Promise<number> {
  const cwd = options.repo ? requireRepository(invocation, options).root : invocation.directory;
  const { folder, repository } = targetOf(invocation, args, cwd);
  const workspace = workspaceOf(invocation, cwd, repository, options);
  const isGoverned = Boolean(workspace && repository && isInside(repository.commonDir, workspace.commonDir));
  // With the shim on PATH, a test suite's throwaway repositories come through here too.
  const temporary = resolveLinks(temporaryRoot(invocation));
  const isThrowaway = !isGoverned && isInside(folder, temporary);
  if (!workspace || isThrowaway) return handOver(invocation, cwd, args);

  const hooksOn = { ...invocation, env: withHooksOn(invocation.env) };
  const governing = { ...workspace, invocation: hooksOn };
  const { bundle, broken } = await loadPolicy(governing);
  const { verdict, message, call } = await judgeGit(args, cwd, governing, bundle);
  if (message) writeErr(invocation, `${message}\n`);
  if (broken) writeErr(invocation, `${brokenPolicyWarning(broken)}\n`);
  if (verdict === 'deny') return ExitCode.findings;
  // The hooks of any other repository stay as the agent's shell has set them.
  return runAndCheckHead(
    invocation,
    () => handOver(isGoverned ? hooksOn : invocation, cwd, args),
    call?.git[0],
    bundle,
  );
}
