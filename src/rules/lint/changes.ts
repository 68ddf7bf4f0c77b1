// Compares two versions of a config file, and lets pass what a new comment explains.
import path from 'node:path';
import { linesOf, readSettings, type Setting } from '../../syntax/settings.ts';
import { groupBy, unique } from '../../system/values.ts';
import { isReason } from '../code/reasons.ts';
import type { FileContext, Hit } from '../rule.ts';
import { weakenings } from './compare.ts';
import { BY_SECTION, hasNoComments, newHomesOf, toolOfFile } from './config-files.ts';
import { MEANINGS } from './meanings.ts';

/** The sections that are not named after their tool. */
const SECTION_TOOLS = new Map([
  ['basedpyright', 'pyright'],
  ['eslintconfig', 'eslint'],
  ['eslintignore', 'paths'],
]);

/** Splits `tool.ruff.lint.ignore` into `ruff` and `lint.ignore`. */
const SECTION_AND_REST = /^(?:tool\.|tooling\.)?([^.]+)(?:\.(.*))?/;

function withTool(setting: Setting, fileTool: string): Setting & { tool: string } {
  const isInSection = fileTool === BY_SECTION || (fileTool === 'ethos' && setting.name.startsWith('tooling.'));
  if (!isInSection) return { ...setting, tool: fileTool };
  // `eslintIgnore` in package.json is a list, with no key below it.
  const [, section = '', rest = 'ignore'] = SECTION_AND_REST.exec(setting.name) ?? [];
  return { ...setting, tool: SECTION_TOOLS.get(section) ?? section, name: rest };
}

async function settingsByTool(file: string, text: string): Promise<Map<string, Setting[]> | undefined> {
  const settings = (await readSettings(file, text))?.map((setting) =>
    withTool(setting, toolOfFile(file) ?? BY_SECTION),
  );
  return settings && groupBy(settings, ({ tool }) => tool);
}

const COMMENT = /(?:^|\s)(?:#|;|\/\/|\/\*|\*(?=\s))(.*)/;
/** A comment such as `strict = true` or `- errcheck` is a setting, and no reason. */
const SWITCHED_OFF_SETTING = /^\s*(?:["']?[\w./@-]+["']?\s*(?:=|:\s*(?:["'[{\d]|\w+,?\s*$))|[["']|- )/;

/** Captures the words after a setting that is switched off: `- dupl: our tests repeat`, `strict = true  # too slow`. */
const REASON_AFTER_SETTING = /(?:^- [\w./@-]+(?::| -| \()|\s(?:#|\/\/|--))\s*(.*)/;

/** The part of a comment that could be a reason. */
function proseOf(comment: string): string {
  const isSetting = SWITCHED_OFF_SETTING.test(comment);
  return isSetting ? (REASON_AFTER_SETTING.exec(comment)?.[1] ?? '') : comment;
}

/** A string before any comment, in which a `#` or a `//` starts none. */
const FIRST_STRING = /^([^#/]*?)"[^"]*"/;
/** Such a value is on many lines, so its setting is looked for by its key. */
const COMMON_VALUE = /^(?:true|false|off|warn|\d+)$/i;

/** Which settings of the new version of a file come with a new comment that gives a reason. */
class Reasons {
  private readonly lines: string[];
  private readonly newLines = new Set<number>();
  private readonly reasonLines = new Set<number>();

  constructor(
    before: string,
    private readonly after: string,
  ) {
    this.lines = after.split('\n');
    const old = new Set(before.split('\n').map((line) => line.trim()));
    for (const [index, line] of this.lines.entries()) {
      if (line.trim() && !old.has(line.trim())) this.newLines.add(index + 1);
      const comment = proseOf(COMMENT.exec(line.replace(FIRST_STRING, '$1""'))?.[1]?.trim() ?? '');
      if (!isReason(comment, 2) || SWITCHED_OFF_SETTING.test(comment)) continue;
      const occursMoreOften = after.split(comment).length > before.split(comment).length;
      if (occursMoreOften) this.reasonLines.add(index + 1);
    }
  }

  get hasAny(): boolean {
    return this.reasonLines.size > 0;
  }

  explain(setting: Setting): boolean {
    // The search for a setting's line can err, and that must not leave a person without a way to give a reason.
    const word = COMMON_VALUE.test(setting.value) ? (setting.keys.at(-1) ?? '') : setting.value;
    const newLinesWithWord = [...this.newLines].filter((line) => this.lines[line - 1]?.includes(word));
    return [...linesOf(setting, this.after), ...newLinesWithWord].some((line) => this.explainLine(line));
  }

  /** A reason stands on the line, or higher up in the same run of new lines. */
  private explainLine(line: number): boolean {
    if (this.reasonLines.has(line) || this.reasonLines.has(line - 1)) return true;
    return this.newLines.has(line - 1) && this.explainLine(line - 1);
  }
}

/** The settings that held before: an earlier version of the file, or another file that it takes over from. */
export interface Earlier {
  path: string;
  text: string;
  /** The only tool for which the other file is taken over. */
  tool?: string;
}

export async function weakeningHits(file: string, old: Earlier, after: string, context: FileContext): Promise<Hit[]> {
  const earlier = await settingsByTool(old.path, old.text);
  const later = await settingsByTool(file, after);
  if (!earlier || !later) return [];
  const reasons = new Reasons(old.text, after);
  // A subfolder's file often adds to the one above, so only what it says itself counts.
  const isNested = path.posix.dirname(file) !== path.posix.dirname(old.path);
  // A setting that is gone has no line, so any new reason in the file explains it.
  const excusesRemovals = isNested || reasons.hasAny;
  // People edit ethos's own settings on its advice, and agents may not edit them at all.
  const isAdvisory = !context.isAgent && (hasNoComments(file) || toolOfFile(file) === 'ethos');
  const comparison = old.path === file ? '' : ` than in ${old.path}`;

  function isComparable(tool: string, hadSection: boolean, hasSection: boolean): boolean {
    if (!Object.hasOwn(MEANINGS, tool)) return false;
    if (toolOfFile(old.path) !== BY_SECTION) return true;
    // A tool's first section in a shared file is a new config.
    if (!hadSection) return false;
    if (hasSection || old.tool) return true;
    const homes = newHomesOf(tool).map((name) => path.posix.join(file, '..', name));
    const hasMoved = homes.some((home) => home !== file && context.has(home));
    return !hasMoved;
  }

  const hits = new Map<string, Hit>();
  const tools = old.tool ? [old.tool] : unique([...earlier.keys(), ...later.keys()]);
  for (const tool of tools.filter((name) => isComparable(name, earlier.has(name), later.has(name)))) {
    for (const { message: change, setting } of weakenings(tool, earlier.get(tool) ?? [], later.get(tool) ?? [])) {
      const isExcused = setting ? reasons.explain(setting) : excusesRemovals;
      if (isExcused) continue;
      const message = `${tool === 'paths' ? 'the checks are' : `${tool} is`} made weaker${comparison}: ${change}`;
      hits.set(message, { message, line: setting && linesOf(setting, after)[1], key: message, isAdvisory });
    }
  }
  return [...hits.values()];
}
