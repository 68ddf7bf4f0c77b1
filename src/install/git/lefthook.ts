// Joins lefthook through its `rc` setting: a file that every hook it writes will source.
// A job would not do, since lefthook skips jobs when it sees no staged or pushed files.
import path from 'node:path';
import { parseDocument } from 'yaml';
import { containedPath } from '../../compile/generated/repo-file.ts';
import { statIfExists } from '../../system/files.ts';
import { homeFolder, type Invocation } from '../../system/invocation.ts';
import type { Transaction } from '../transaction.ts';
import {
  editFile,
  hasJoin,
  isJoin,
  JOIN_LINE,
  JOIN_PATH,
  removeLine,
  readFileOrEmpty,
  withLine,
  type Joined,
} from './join.ts';

const namesOf = (stem: string): string[] =>
  ['yml', 'yaml', 'json', 'jsonc', 'toml'].flatMap((extension) =>
    ['', '.', '.config/'].map((prefix) => `${prefix}${stem}.${extension}`),
  );

/** The shared config, then the personal one that overrides it. */
export function lefthookConfigs(root: string): string[] {
  return ['lefthook', 'lefthook-local'].flatMap(
    (stem) => namesOf(stem).find((name) => statIfExists(path.join(root, name))?.isFile()) ?? [],
  );
}

const LEFTHOOK_CALL = /^call_lefthook run /m;

export const isLefthookScript = (script: string): boolean => LEFTHOOK_CALL.test(script);

/** `rc: FILE` in YAML, `rc = FILE` in TOML, `"rc": FILE,` in JSON. */
const RC_SETTING = /(?:^rc\s*[:=]|"rc"\s*:)[ \t]*(.*?),?(?: #.*)?\r?$/m;
/** `[ -f FILE ] && . FILE` */
const RC_IN_HOOK = /^\[ -f (.+) \] && \. \1$/m;

const rcOfConfig = (text: string): string | undefined => RC_SETTING.exec(text)?.[1];
export const rcOfScript = (script: string): string | undefined => RC_IN_HOOK.exec(script)?.[1];

const QUOTE = /\\?["']/g;
/** `${XDG_CONFIG_HOME:-$HOME/.config}` */
const VARIABLE_WITH_DEFAULT = /\$\{(\w+):-([^}]*)\}/g;
const VARIABLE = /\$\{?(\w+)\}?/g;
const LEADING_TILDE = /^~(?=\/)/;

/** Whether this value of `rc` is ethos's file, or a file of the user's that has the line. */
export function rcJoins(invocation: Invocation, root: string, rc: string): boolean {
  const file = rc
    .replace(QUOTE, '')
    .replace(VARIABLE_WITH_DEFAULT, (_, name: string, fallback: string) => invocation.env[name] || fallback)
    .replace(VARIABLE, (_, name: string) => invocation.env[name] ?? '')
    .replace(LEADING_TILDE, () => homeFolder(invocation));
  return isJoin(rc) || hasJoin(readFileOrEmpty(path.resolve(root, file)));
}

/** `scripts` are the present hooks, which also show an `rc` that comes from `extends` or `remotes`. */
function rcInUse(root: string, scripts: string[]): string | undefined {
  const configured = lefthookConfigs(root).flatMap((name) => rcOfConfig(readFileOrEmpty(path.join(root, name))) ?? []);
  return configured.at(-1) ?? scripts.flatMap((script) => rcOfScript(script) ?? []).find((rc) => !isJoin(rc));
}

/** What the user must do for the hooks that lefthook writes next to call ethos. */
export function lefthookStep(invocation: Invocation, root: string, scripts: string[]): string | undefined {
  const [config] = lefthookConfigs(root);
  const rc = rcInUse(root, scripts);
  if (!config || (rc && rcJoins(invocation, root, rc))) return undefined;
  return rc
    ? `Add this line to the end of your lefthook rc file, ${rc}: ${JOIN_LINE}`
    : `Set "rc" in ${config} to this text, quotes included: ${JOIN_PATH}`;
}

function withRc(name: string, text: string): string {
  if (name.endsWith('.toml')) return withLine(text, 0, `rc = '${JOIN_PATH}'`);
  const edited = withLine(text, text.length, `rc: '${JOIN_PATH}'`);
  const document = parseDocument(edited);
  const isYaml = name.endsWith('.yml') || name.endsWith('.yaml');
  const readsBack = document.errors.length === 0 && document.get('rc') === JOIN_PATH;
  return isYaml && readsBack ? edited : text;
}

export function joinLefthook(
  invocation: Invocation,
  transaction: Transaction,
  root: string,
  scripts: string[],
): Joined | undefined {
  const [config] = lefthookConfigs(root);
  if (!config) return undefined;
  const maySetRc = rcInUse(root, scripts) === undefined && containedPath(invocation, root, config) !== undefined;
  const isEdited = maySetRc && editFile(invocation, transaction, root, config, (text) => withRc(config, text));
  const changed = isEdited ? [config] : [];
  const step = lefthookStep(invocation, root, scripts);
  return { manager: 'lefthook', changed, byHand: step && `its next install would drop ethos. ${step}` };
}

/** Returns the files that changed. */
export function leaveLefthook(invocation: Invocation, transaction: Transaction, root: string): string[] {
  return lefthookConfigs(root).filter((name) => removeLine(invocation, transaction, root, name));
}
