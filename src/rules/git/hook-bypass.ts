import path from 'node:path';
import { gitLine, isDryRun, runsHooks } from '../../git/command.ts';
import { isIncludeKey, parseGitConfig } from '../../git/config-text.ts';
import { storedConfig } from '../../git/config.ts';
import { configChange } from '../../git/intent.ts';
import { isKnown, shown, UNCHECKED_COMMIT } from '../../model/unknown.ts';
import { isInside, listIfExists } from '../../system/files.ts';
import type { Call, GitRun } from '../call.ts';
import type { Hit, Rule } from '../rule.ts';
import { managerBypasses, switchIn } from './hook-managers.ts';

const HOOKS_PATH = 'core.hookspath';
const TAKES_COMMIT = /^(?:update-ref|reset|merge|branch|checkout|switch|push|rebase|cherry-pick|replace)$/;

/** In another repository that has no hooks there is nothing to skip. */
function hasHooks({ repository, isScratch }: GitRun, { workspace }: Call): boolean {
  if (!repository || repository.commonDir === workspace.commonDir) return !isScratch;
  const hooks = listIfExists(path.join(repository.commonDir, 'hooks'));
  return hooks.some((name) => !name.endsWith('.sample')) || storedConfig(repository, HOOKS_PATH) !== undefined;
}

/** Whether git would look for hooks anywhere else than it does now. No `value` means git's own default. */
function movesHooks({ repository }: GitRun, { workspace, disk }: Call, value: string | undefined): boolean {
  const { root, commonDir } = repository ?? workspace;
  const folderOf = (setting = path.join(commonDir, 'hooks')): string => disk.resolve(root, setting);
  return (
    value === '' ||
    folderOf(value) !== folderOf(storedConfig({ root, invocation: workspace.invocation }, HOOKS_PATH)?.value)
  );
}

/** The same command with its hooks on, where that can be said in a line. */
function withHooks({ name, args, options }: GitRun): string | undefined {
  const values = ['message', 'file'].flatMap((option) => options.values(option));
  const kept = args.flatMap((arg) => {
    if (values.includes(arg) || !options.isOff('verify')) return arg;
    if (arg.length > 5 && '--no-verify'.startsWith(arg)) return [];
    const rest = /^(?:commit|am)$/.test(name) ? arg.replace(/^(-[aeiopqsv3]*)n/, '$1') : arg;
    return rest === '-' && arg !== '-' ? [] : rest;
  });
  const line = gitLine(name, ...kept);
  return isKnown(line) && line.length < 160 && !line.includes('\n') ? line : undefined;
}

function configBypass(git: GitRun, call: Call): string | undefined {
  const file = git.options.value('file') ?? git.run.env.GIT_CONFIG;
  if (file && !/(?:\.gitconfig|git\/config(?:\.worktree)?)$/.test(call.disk.resolve(git.cwd, file))) return undefined;
  const change = configChange(git);
  // An included file may be written only afterwards.
  const included =
    change?.value && isIncludeKey(change.key)
      ? call.disk.read(call.disk.resolve(call.workspace.commonDir, change.value))
      : '';
  const value = git.stores?.get(HOOKS_PATH) ?? new Map(parseGitConfig(included)).get(HOOKS_PATH);
  const removes = change && change.value === undefined && (change.key === HOOKS_PATH || change.key === 'core.');
  if (value === undefined && !removes) return undefined;
  const isShared = git.options.has('global', 'system');
  if (!(isShared || file || hasHooks(git, call)) || !movesHooks(git, call, value)) return undefined;
  return "changing core.hooksPath would switch the repository's hooks off";
}

function bypassOf(git: GitRun, call: Call): Hit | undefined {
  const { name, options, config, args } = git;
  if (runsHooks(git)) {
    const variable = switchIn(git.run.env);
    const cause = options.isOff('verify')
      ? `git ${name} --no-verify`
      : config.has(HOOKS_PATH) && movesHooks(git, call, config.get(HOOKS_PATH))
        ? `setting core.hooksPath for git ${name}`
        : variable && `${shown(variable)} on git ${name}`;
    if (cause) return { message: `${cause} would skip the hooks`, instead: withHooks(git) };
  }
  if (/^(?:send-pack|http-push)$/.test(name) && !isDryRun(git))
    return { message: `git ${name} would push without the pre-push hook`, instead: 'git push' };
  const isUnchecked =
    TAKES_COMMIT.test(name) &&
    [...args, options.has('stdin') ? git.input() : ''].some((arg) => arg.includes(UNCHECKED_COMMIT));
  if (name === 'fast-import' || isUnchecked)
    return { message: `git ${name} would record a commit that no hook has seen`, instead: 'git commit' };
  return undefined;
}

export const hookBypass: Rule = {
  id: 'git.hook_bypass',
  call(call) {
    const hits = call.git.flatMap((git): Hit[] => {
      const message = git.name === 'config' ? configBypass(git, call) : undefined;
      const hit = bypassOf(git, call);
      return message ? [{ message }] : hit && hasHooks(git, call) ? [hit] : [];
    });
    const writesRef = call.files.some(
      ({ path: file, content }) => isInside(file, call.workspace.commonDir) && content?.includes(UNCHECKED_COMMIT),
    );
    if (writesRef)
      hits.push({ message: 'writing this ref would record a commit that no hook has seen', instead: 'git commit' });
    return [...hits, ...managerBypasses(call)];
  },
};
