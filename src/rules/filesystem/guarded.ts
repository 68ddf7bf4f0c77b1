// The files and folders that enforcement depends on.
import path from 'node:path';
import { isIncludeKey, parseGitConfig } from '../../git/config-text.ts';
import { STATE_FOLDER, stateDirectory } from '../../git/repository.ts';
import { isKnown } from '../../model/unknown.ts';
import { Disk, readReal } from '../../shell/disk.ts';
import type { FileEffect } from '../../shell/effects.ts';
import { BASE_CONFIG_NAME, isBaseConfig } from '../../source/names.ts';
import { isInside, relativePath } from '../../system/files.ts';
import { unique } from '../../system/values.ts';
import type { Call } from '../call.ts';
import { configuredPath, homeOf, worktreeAt } from './places.ts';

export interface Guarded {
  path: string;
  /** Completes "would change …". */
  what: string;
  /** It stops working when it may not be executed. */
  isRun?: boolean;
  /** For a place where only some changes matter. */
  isHarmedBy?(effect: FileEffect): boolean;
}

export const HOOK_SETTINGS = {
  claude: '.claude/settings.local.json',
  codex: '.codex/hooks.json',
  gemini: '.gemini/settings.json',
};
const AGENT_SETTINGS = [...Object.values(HOOK_SETTINGS), '.claude/settings.json', '.codex/config.toml'];
/** These hold the trust without which an agent loads no hook. */
const TRUST_FILES = ['.claude.json', '.gemini/trustedFolders.json'];
const MANAGED_SETTINGS = [
  '/etc/claude-code',
  '/etc/codex',
  '/etc/gemini-cli',
  '/Library/Application Support/ClaudeCode',
  '/Library/Application Support/GeminiCli',
];

function agentSettings(call: Call, roots: string[]): Guarded[] {
  const home = homeOf(call);
  const { CLAUDE_CONFIG_DIR, CODEX_HOME, GEMINI_CLI_HOME } = call.env;
  const below = (folder: string | undefined, names: string[]): string[] =>
    folder ? names.map((name) => path.join(folder, name)) : [];
  return [
    ...roots.flatMap((root) => below(root, AGENT_SETTINGS)),
    ...below(home, [...AGENT_SETTINGS, ...TRUST_FILES]),
    ...below(CLAUDE_CONFIG_DIR, ['settings.json', '.claude.json']),
    ...below(CODEX_HOME, ['config.toml', 'hooks.json']),
    ...below(GEMINI_CLI_HOME, ['.gemini/settings.json', '.gemini/trustedFolders.json']),
    ...MANAGED_SETTINGS,
  ].map((file) => ({
    path: file,
    what: "the settings that load an agent's hooks",
    // Git may sweep away settings that do not load ethos.
    isHarmedBy: (effect) =>
      !call.git.some(({ removed, stashed }) => (removed ?? stashed)?.includes(effect.path)) ||
      readReal(file).includes('ethos'),
  }));
}

/** Lefthook's config, or a script that is named after a hook, as Husky's are. */
const MANAGER_FILE = /lefthook[^/]*$|\/(?:pre-(?:merge-)?commit|(?:prepare-)?commit-msg|pre-push)$/;
/** A line that calls ethos, and is no comment. */
const JOIN_LINE = new RegExp(String.raw`^(?![ \t]*#).*${STATE_FOLDER}/join`, 'm');
/** Lefthook's setting `rc`, in YAML, TOML or JSON, which is where it calls ethos. */
const RC_SETTING = /^rc\s*[:=]|"rc"\s*:/m;

/** Another hook manager's files are free to edit, apart from the line that calls ethos. */
function joinLines({ workspace: { root } }: Call, changes: FileEffect[]): Guarded[] {
  const what = 'the line by which the hook manager calls ethos';
  // These go with their folder, without being named.
  const inFolders = ['.husky/pre-commit', '.config/lefthook.yml'].map((name) => path.join(root, name));
  const isJoined = (file: string): boolean => JOIN_LINE.test(readReal(file));
  const named = changes.map(({ path: file }) => file).filter((file) => isInside(file, root) && MANAGER_FILE.test(file));
  return unique([...named, ...inFolders]).flatMap((file): Guarded[] => {
    if (isJoined(file)) {
      const removesLine = ({ kind, content = '' }: FileEffect): boolean =>
        kind === 'write' ? isKnown(content) && !JOIN_LINE.test(content) : kind === 'delete' || kind === 'move';
      return [{ path: file, what, isHarmedBy: removesLine }];
    }
    // The personal config overrides the shared one.
    const overrides = ({ content = '' }: FileEffect): boolean =>
      RC_SETTING.test(content) &&
      !JOIN_LINE.test(content) &&
      new Disk().list(root).some((name) => name.includes('lefthook.') && isJoined(path.join(root, name)));
    return /lefthook-local\.\w+$/.test(file) ? [{ path: file, what, isHarmedBy: overrides }] : [];
  });
}

function gitHooks(call: Call): Guarded[] {
  const { commonDir } = call.workspace;
  const config = parseGitConfig(readReal(path.join(commonDir, 'config')));
  const setting = config.findLast(([key]) => key === 'core.hookspath')?.[1];
  // Husky sets .husky/_, whose scripts call those in .husky.
  const moved = setting && setting !== '/dev/null' ? configuredPath(call, setting).replace(/(?<=husky)\/_$/, '') : '';
  const folders = [path.join(commonDir, 'hooks'), path.join(commonDir, 'hooks.before-ethos')];
  // A folder that holds the whole working tree is more than hooks.
  if (moved && !isInside(call.workspace.root, moved)) folders.push(moved);
  return folders.map((folder) => ({
    path: folder,
    what: 'the git hooks',
    isRun: true,
    isHarmedBy: ({ path: file }) => !/\.(?:sample|md)$/.test(file),
  }));
}

const hookSettingsIn = (text: string): string =>
  JSON.stringify(parseGitConfig(text).filter(([key]) => key === 'core.hookspath' || isIncludeKey(key)));

function gitSettings(call: Call): Guarded[] {
  const { commonDir, gitDir, root } = call.workspace;
  const what = 'where git looks for its hooks; `git config` changes any other setting';
  const own = [path.join(commonDir, 'config'), path.join(gitDir, 'config.worktree'), path.join(gitDir, 'commondir')];
  const personal = [
    call.env.GIT_CONFIG_GLOBAL ?? '~/.gitconfig',
    `${call.env.XDG_CONFIG_HOME ?? '~/.config'}/git/config`,
    '/etc/gitconfig',
  ];
  const movesHooks = ({ path: file, content }: FileEffect): boolean =>
    content !== undefined &&
    (isKnown(content) || /hookspath/i.test(content)) &&
    hookSettingsIn(content) !== hookSettingsIn(readReal(file));
  return [
    ...own.map((file) => ({ path: file, what })),
    ...personal.map((file) => ({ path: configuredPath(call, file), what, isHarmedBy: movesHooks })),
    { path: path.join(root, '.git'), what, isHarmedBy: (effect) => effect.path === path.join(root, '.git') },
  ];
}

function policySources({ bundle, workspace }: Call, roots: string[]): Guarded[] {
  const { root } = workspace;
  const files = unique([...bundle.sources, path.join(root, BASE_CONFIG_NAME)]).flatMap((file) =>
    isInside(file, root) ? roots.map((other) => path.join(other, relativePath(root, file))) : file,
  );
  return files.map((file) => ({
    path: file,
    what: 'the policy',
    isHarmedBy({ kind, content = '' }) {
      const text = readReal(file);
      // Many projects have a config.yaml of their own.
      if (roots.some((other) => file === path.join(other, BASE_CONFIG_NAME))) return [text, content].some(isBaseConfig);
      return kind === 'write' || kind === 'restore' || isKnown(text);
    },
  }));
}

/** This worktree, the main one, whose agent settings all worktrees load, and any other that a change is aimed at. */
function rootsOf(call: Call, changes: FileEffect[]): string[] {
  const { root, commonDir } = call.workspace;
  const names = new Set([...AGENT_SETTINGS, ...call.bundle.sources].map((file) => path.basename(file)));
  const folders = changes.flatMap(({ path: file }) => (names.has(path.basename(file)) ? path.dirname(file) : []));
  return unique([
    root,
    ...[path.dirname(commonDir), ...unique(folders)].flatMap((folder) => worktreeAt(call, folder)?.root ?? []),
  ]);
}

/** Each place under its own name and, where that is a link, under the name that it leads to. */
export function guardedPlaces(call: Call, changes: FileEffect[]): Guarded[] {
  const roots = rootsOf(call, changes);
  const disk = new Disk();
  return [
    ...gitHooks(call),
    { path: stateDirectory(call.workspace), what: "ethos's runtime and state", isRun: true },
    ...agentSettings(call, roots),
    ...policySources(call, roots),
    ...gitSettings(call),
    ...joinLines(call, changes),
  ].flatMap((place) =>
    unique([place.path, disk.resolve('/', place.path, false), disk.resolve('/', place.path)]).map((file) => ({
      ...place,
      path: file,
    })),
  );
}
