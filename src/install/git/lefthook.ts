// Joins lefthook through its `rc` setting: a file that every hook it writes will source.
// A job would not do, since lefthook skips jobs when it sees no staged or pushed files.
import path from 'node:path';
import { parseDocument } from 'yaml';
import { containedPath } from '../../compile/generated/repo-file.ts';
import { statIfExists } from '../../system/files.ts';
import { homeFolder, type Invocation } from '../../system/invocation.ts';
import type { Transaction } from '../transaction.ts';
import { editFile, hasJoin, isJoin, JOIN_LINE, JOIN_PATH, removeLine, textOf, withLine, type Joined } from './join.ts';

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

export const isLefthookScript = (script: string): boolean => /^call_lefthook run /m.test(script);

const rcOfConfig = (text: string): string | undefined =>
  /(?:^rc\s*[:=]|"rc"\s*:)[ \t]*(.*?),?(?: #.*)?\r?$/m.exec(text)?.[1];
export const rcOfScript = (script: string): string | undefined => /^\[ -f (.+) \] && \. \1$/m.exec(script)?.[1];

/** Whether this value of `rc` is ethos's file, or a file of the user's that has the line. */
export function rcJoins(invocation: Invocation, root: string, rc: string): boolean {
  const file = rc
    .replace(/\\?["']/g, '')
    .replace(/\$\{(\w+):-([^}]*)\}/g, (_, name: string, fallback: string) => invocation.env[name] || fallback)
    .replace(/\$\{?(\w+)\}?/g, (_, name: string) => invocation.env[name] ?? '')
    .replace(/^~(?=\/)/, () => homeFolder(invocation));
  return isJoin(rc) || hasJoin(textOf(path.resolve(root, file)));
}

/** `scripts` are the present hooks, which also show an `rc` that comes from `extends` or `remotes`. */
function rcInUse(root: string, scripts: string[]): string | undefined {
  const configured = lefthookConfigs(root).flatMap((name) => rcOfConfig(textOf(path.join(root, name))) ?? []);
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
  return /\.ya?ml$/.test(name) && document.errors.length === 0 && document.get('rc') === JOIN_PATH ? edited : text;
}

export function joinLefthook(
  invocation: Invocation,
  transaction: Transaction,
  root: string,
  scripts: string[],
): Joined | undefined {
  const [config] = lefthookConfigs(root);
  if (!config) return undefined;
  const isFree = rcInUse(root, scripts) === undefined && containedPath(invocation, root, config) !== undefined;
  const changed =
    isFree && editFile(invocation, transaction, root, config, (text) => withRc(config, text)) ? [config] : [];
  const step = lefthookStep(invocation, root, scripts);
  return { manager: 'lefthook', changed, byHand: step && `its next install would drop ethos. ${step}` };
}

/** Returns the files that changed. */
export function leaveLefthook(invocation: Invocation, transaction: Transaction, root: string): string[] {
  return lefthookConfigs(root).filter((name) => removeLine(invocation, transaction, root, name));
}
