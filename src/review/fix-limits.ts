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

/** One list of policy/fix-limits.yaml, as the source of a regular expression. */
const patternOf = (list: string): string => stringsIn(shippedData('policy/fix-limits.yaml')[list]).join('|');
const isAmong = (list: string, path: string): boolean => new RegExp(patternOf(list)).test(path);

/** An agent's settings and instructions count as policy, at any depth. */
function isPolicyFile(path: string): boolean {
  const isAgentsFile = [...AGENT_SETTINGS, ...ROOT_FILES].some((file) => `/${path}`.endsWith(`/${file}`));
  return isAgentsFile || isAmong('policy_files', path);
}

/** The first match of `pattern` that `after` has and `before` has not, or not as often. */
function firstAdded(pattern: string, { before, after }: Edit): string | undefined {
  const matchesIn = (text: string): string[] =>
    (text.match(new RegExp(pattern, 'g')) ?? []).map((match) => match.replace(/\s+/g, ' ').trim());
  const old = matchesIn(before);
  for (const match of matchesIn(after)) {
    const index = old.indexOf(match);
    if (index < 0) return match;
    old.splice(index, 1);
  }
  return undefined;
}

/** Rust's `#[test]` is no comment. */
const COMMENT_OR_IMPORT = /^\s*(?:\/\*[^]*?\*\/|"""[^]*?"""|'''[^]*?'''|(?:#(?!\[)|\/\/|import\b|from\b).*)/gm;

/** Comments, docstrings and import lines are left out, so that a test in a comment is no test. */
function countIn(list: string, text: string): number {
  const code = text.replace(COMMENT_OR_IMPORT, '');
  return code.match(new RegExp(patternOf(list), 'g'))?.length ?? 0;
}

/** Completes "the agent …". */
export function breachOf(edit: Edit, { guarded, malformed }: Limits): string | undefined {
  const { path, before, after } = edit;
  // Many projects have a config.yaml of their own. Where it is a source of the policy, `guarded` has it.
  const isSource = isSourceName(path) && !['config.yaml', 'config.yml'].includes(path);
  if (guarded.has(path) || isSource || isPolicyFile(path))
    return `changed ${path}, which is policy or is generated from it`;
  if (isAmong('settings_files', path) && !malformed.has(path))
    return `changed ${path}, which holds settings of the checks`;
  if (before.trim() && !after.trim()) return `emptied ${path}`;
  // The rest of the line counts, so that `# noqa: E501` may not become `# noqa: E501, F401`.
  const suppression = firstAdded(`(?:${patternOf('suppressions')}).*`, edit);
  if (suppression) return `added the suppression "${clip(suppression, 60)}" to ${path}`;
  const skip = firstAdded(patternOf('skips'), edit);
  if (skip) return `switched tests off with "${skip}" in ${path}`;
  if (!isAmong('test_files', path)) return undefined;
  // Resolving a merge conflict drops one side's lines, so the side with fewer counts.
  const fewestBefore = (list: string): number => Math.min(...sidesOf(before).map((side) => countIn(list, side)));
  const lost = ['tests', 'assertions'].find((list) => countIn(list, after) < fewestBefore(list));
  return lost && `removed ${lost} from ${path}`;
}

/** Captures our side and theirs, and skips the base that `merge.conflictStyle=diff3` puts between them. */
const CONFLICT = /^<{7}.*\r?\n([^]*?)(?:^\|{7}[^]*?)?^={7}\r?\n([^]*?)^>{7}.*/gm;
const sidesOf = (text: string): string[] => ['$1', '$2'].map((side) => text.replace(CONFLICT, side));
