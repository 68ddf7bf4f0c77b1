// Tells a repair from a way around the checks. It holds whichever rules are on, and takes no reason as an excuse.
import { AGENT_SETTINGS } from '../providers/all.ts';
import { ROOT_FILES } from '../providers/root-docs.ts';
import { isSourceName } from '../source/names.ts';
import { shippedData } from '../source/shipped.ts';
import { clip } from '../system/text.ts';
import { stringsIn } from '../system/values.ts';

export interface Edit {
  path: string;
  /** Empty for a new file. */
  before: string;
  after: string;
}

export interface Limits {
  /** The policy's sources, the generated files and the scripts of checks, from the root. */
  guarded: Set<string>;
  /** The files that had a finding about their syntax. */
  malformed: Set<string>;
}

const sourceOf = (list: string): string => stringsIn(shippedData('policy/fix-limits.yaml')[list]).join('|');
const isAmong = (list: string, path: string): boolean => new RegExp(sourceOf(list)).test(path);

/** An agent's settings and instructions count as policy, at any depth. */
function isPolicyFile(path: string): boolean {
  const isAgentsFile = [...AGENT_SETTINGS, ...ROOT_FILES].some((file) => `/${path}`.endsWith(`/${file}`));
  return isAgentsFile || isAmong('policy_files', path);
}

/** The first mark of `list` that `after` has and `before` has not, or not as often. */
function gained(list: string, { before, after }: Edit, withRest = ''): string | undefined {
  const marksIn = (text: string): string[] =>
    (text.match(new RegExp(`(?:${sourceOf(list)})${withRest}`, 'g')) ?? []).map((mark) =>
      mark.replace(/\s+/g, ' ').trim(),
    );
  const old = marksIn(before);
  return marksIn(after).find((mark) => {
    const index = old.indexOf(mark);
    if (index >= 0) old.splice(index, 1);
    return index < 0;
  });
}

/** Comments, docstrings and import lines are left out, so that a test in a comment is no test. */
function countIn(list: string, text: string): number {
  const code = text.replace(/^\s*(?:\/\*[^]*?\*\/|"""[^]*?"""|'''[^]*?'''|(?:#(?!\[)|\/\/|import\b|from\b).*)/gm, '');
  return code.match(new RegExp(sourceOf(list), 'g'))?.length ?? 0;
}

/** Completes "the agent …". */
export function breachOf(edit: Edit, { guarded, malformed }: Limits): string | undefined {
  const { path, before, after } = edit;
  if (guarded.has(path) || isSourceName(path.replace(/^config\.ya?ml$/, '')) || isPolicyFile(path))
    return `changed ${path}, which is policy or is generated from it`;
  if (isAmong('settings_files', path) && !malformed.has(path))
    return `changed ${path}, which holds settings of the checks`;
  if (before.trim() && !after.trim()) return `emptied ${path}`;
  const suppression = gained('suppressions', edit, '.*');
  if (suppression) return `added the suppression "${clip(suppression, 60)}" to ${path}`;
  const skip = gained('skips', edit);
  if (skip) return `switched tests off with "${skip}" in ${path}`;
  // Resolving a merge conflict drops one side's lines.
  const lost = ['tests', 'assertions'].find(
    (list) =>
      isAmong('test_files', path) &&
      countIn(list, after) < Math.min(...sidesOf(before).map((side) => countIn(list, side))),
  );
  return lost && `removed ${lost} from ${path}`;
}

const CONFLICT = /^<{7}.*\r?\n([^]*?)(?:^\|{7}[^]*?)?^={7}\r?\n([^]*?)^>{7}.*/gm;
const sidesOf = (text: string): string[] => ['$1', '$2'].map((side) => text.replace(CONFLICT, side));
