// The line by which another manager's hook calls ethos. It sources hooks/join.sh, and does nothing in a clone without ethos.
import path from 'node:path';
import { containedPath, editedBytes, openRepoFile } from '../../compile/generated/repo-file.ts';
import { STATE_FOLDER } from '../../git/repository.ts';
import { readTextIfExists, statIfExists } from '../../system/files.ts';
import type { Invocation } from '../../system/invocation.ts';
import { lineEndOf } from '../../system/text.ts';
import type { Transaction } from '../transaction.ts';

export const JOIN_FILE = 'join';
/** One shell word. */
export const JOIN_PATH = `"$(git rev-parse --git-common-dir)/${STATE_FOLDER}/${JOIN_FILE}"`;
export const JOIN_LINE = `ethos=${JOIN_PATH}; [ ! -f "$ethos" ] || . "$ethos"`;

/** Ends each line that ethos adds to someone's file. Shell, YAML and TOML all read it as a comment. */
export const MARK = ' # added by ethos';
/** With its line break. A last line that has none takes the one before it, which `withLine` added. */
const MARKED_LINE = new RegExp(String.raw`^.*${MARK}\r?\n|(?:\r?\n)?^.*${MARK}$(?![\r\n])`, 'gm');

/** What a manager that is in use needs from the user, and the files that ethos has changed for it. */
export interface Joined {
  manager: string;
  changed: string[];
  byHand?: string;
}

/** Empty for a missing file, a folder or a pipe. */
export const readFileOrEmpty = (file: string): string => (statIfExists(file)?.isFile() && readTextIfExists(file)) || '';

const NEITHER_BLANK_NOR_COMMENT = /^\s*[^\s#]/;

export const commandsOf = (script: string): string[] =>
  script.split('\n').filter((line) => NEITHER_BLANK_NOR_COMMENT.test(line));

export const isJoin = (command: string): boolean => command.includes(`${STATE_FOLDER}/${JOIN_FILE}`);
export const hasJoin = (script: string): boolean => commandsOf(script).some(isJoin);

const SHELL_SHEBANG = /^#!.*\b(?:ba|da|k|z)?sh\b/;

export const isShellScript = (script: string): boolean => !script.startsWith('#!') || SHELL_SHEBANG.test(script);

/** `index` is the start of a line, or the end of the text. */
export function withLine(text: string, index: number, line: string): string {
  const before = text.slice(0, index);
  const eol = lineEndOf(text);
  // A file without a final line break stays without one.
  const isAtLineStart = before === '' || before.endsWith('\n');
  const added = isAtLineStart ? `${line}${MARK}${eol}` : `${eol}${line}${MARK}`;
  return before + added + text.slice(index);
}

export const withoutLine = (text: string): string => text.replace(MARKED_LINE, '');

const OPENING_COMMENTS = /^(?:#.*\r?\n?)*/;

/** The line goes after the comments that open the script. */
export function withJoin(script: string): string {
  return hasJoin(script) ? script : withLine(script, OPENING_COMMENTS.exec(script)?.[0].length ?? 0, JOIN_LINE);
}

/** Returns whether the file changed. */
export function editFile(
  invocation: Invocation,
  transaction: Transaction,
  root: string,
  name: string,
  edit: (text: string) => string,
): boolean {
  const file = openRepoFile(invocation, root, name);
  const after = editedBytes(file, edit);
  if (file.bytes?.equals(after)) return false;
  transaction.write(file.real, after);
  return true;
}

export function removeLine(invocation: Invocation, transaction: Transaction, root: string, name: string): boolean {
  const isMarked =
    containedPath(invocation, root, name) !== undefined && readFileOrEmpty(path.join(root, name)).includes(MARK);
  return isMarked && editFile(invocation, transaction, root, name, withoutLine);
}
