// Compares two versions of a config file, and lets pass what a new comment explains.
import path from 'node:path';
import { linesOf, readSettings, type Setting } from '../../syntax/settings.ts';
import { groupBy, unique } from '../../system/values.ts';
import { isReason } from '../code/reasons.ts';
import type { FileContext, Hit } from '../rule.ts';
import { weakenings } from './compare.ts';
import { hasNoComments, OTHER_HOMES, toolOfFile } from './config-files.ts';
import { MEANINGS } from './meanings.ts';

const SECTION_TOOLS = new Map([
  ['basedpyright', 'pyright'],
  ['eslintconfig', 'eslint'],
  ['eslintignore', 'paths'],
]);

function withTool(setting: Setting, fileTool: string): Setting & { tool: string } {
  const [, section = '', rest = 'ignore'] = /^(?:tool\.|tooling\.)?([^.]+)(?:\.(.*))?/.exec(setting.name) ?? [];
  const tool = SECTION_TOOLS.get(section) ?? section;
  const isSection = fileTool === '' || (fileTool === 'ethos' && setting.name.startsWith('tooling.'));
  return isSection ? { ...setting, tool, name: rest } : { ...setting, tool: fileTool };
}

async function settingsByTool(file: string, text: string): Promise<Map<string, Setting[]> | undefined> {
  const settings = (await readSettings(file, text))?.map((setting) => withTool(setting, toolOfFile(file) ?? ''));
  return settings && groupBy(settings, ({ tool }) => tool);
}

const COMMENT = /(?:^|\s)(?:#|;|\/\/|\/\*|\*(?=\s))(.*)/;
const SWITCHED_OFF_SETTING = /^\s*(?:["']?[\w./@-]+["']?\s*(?:=|:\s*(?:["'[{\d]|\w+,?\s*$))|[["']|- )/;

/** The numbers of the lines that are new, and of those among them whose comment gives a new reason. */
function novelties(before: string, after: string): { fresh: Set<number>; reasons: Set<number> } {
  const old = new Set(before.split('\n').map((line) => line.trim()));
  const [fresh, reasons] = [new Set<number>(), new Set<number>()];
  for (const [index, line] of after.split('\n').entries()) {
    if (line.trim() && !old.has(line.trim())) fresh.add(index + 1);
    const comment = COMMENT.exec(line.replace(/^([^#/]*?)"[^"]*"/, '$1""'))?.[1]?.trim() ?? '';
    if (!isReason(comment, 2) || SWITCHED_OFF_SETTING.test(comment)) continue;
    if (after.split(comment).length > before.split(comment).length) reasons.add(index + 1);
  }
  return { fresh, reasons };
}

/** The settings that held before: an earlier version of the file, or another file that it takes over from. */
export interface Earlier {
  path: string;
  text: string;
  /** The only tool for which the other file is taken over. */
  tool?: string;
}

export async function weakeningHits(file: string, old: Earlier, after: string, context: FileContext): Promise<Hit[]> {
  const before = old.text;
  const [earlier, later] = [await settingsByTool(old.path, before), await settingsByTool(file, after)];
  if (!earlier || !later) return [];
  const isShared = toolOfFile(old.path) === '';
  // A subfolder's file often adds to the one above, so only what it says itself counts.
  const isNested = path.posix.dirname(file) !== path.posix.dirname(old.path);
  const instead = old.path === file ? '' : ` than in ${old.path}`;
  const { fresh, reasons } = novelties(before, after);
  // A reason stands on the line, or higher up in the same run of new lines.
  const isExplained = (line: number): boolean =>
    reasons.has(line) || ((fresh.has(line - 1) || reasons.has(line - 1)) && isExplained(line - 1));
  // The search for a setting's line can err, and that must not leave a person without a way to give a reason.
  const afterLines = after.split('\n');
  const freshLinesWith = ({ keys, value }: Setting): number[] =>
    [...fresh].filter((line) =>
      afterLines[line - 1]?.includes(/^(?:true|false|off|warn|\d+)$/i.test(value) ? (keys.at(-1) ?? '') : value),
    );
  const hasMoved = (tool: string): boolean =>
    (OTHER_HOMES[tool] ?? []).some((name) => {
      const home = path.posix.join(file, '..', name);
      return home !== file && context.has(home);
    });
  // People edit ethos's own settings on its advice, and agents may not edit them at all.
  const isAdvisory = !context.isAgent && (hasNoComments(file) || toolOfFile(file) === 'ethos');

  const hits = new Map<string, Hit>();
  const tools = old.tool ? [old.tool] : unique([...earlier.keys(), ...later.keys()]);
  for (const tool of tools.filter((name) => Object.hasOwn(MEANINGS, name))) {
    // A tool's first section in a shared file is a new config.
    if (isShared && (!earlier.has(tool) || (!old.tool && !later.has(tool) && hasMoved(tool)))) continue;
    for (const { message, setting } of weakenings(tool, earlier.get(tool) ?? [], later.get(tool) ?? [])) {
      const lines = setting ? [...linesOf(setting, after), ...freshLinesWith(setting)] : [];
      if (setting ? lines.some(isExplained) : isNested || reasons.size > 0) continue;
      const named = `${tool === 'paths' ? 'the checks are' : `${tool} is`} made weaker${instead}: ${message}`;
      hits.set(named, { message: named, line: lines[1], key: named, isAdvisory });
    }
  }
  return [...hits.values()];
}
