// Code that moves unchanged to another file takes its old suppressions and empty catches along.
import path from 'node:path';
import type { Worktree } from '../git/repository.ts';
import { fieldsOf, runGit } from '../git/run.ts';
import { readFromTree } from '../git/trees.ts';
import type { ActiveRule, Project } from '../rules/rule.ts';
import { looseText } from '../system/text.ts';
import { unique } from '../system/values.ts';
import { hitsIn, type FileRules, type RuleHit } from './file-rules.ts';
import { byIdentityAndCode, subtract, type Fault } from './old-hits.ts';

const isFileWide = ({ hit }: Fault): boolean => hit?.reach?.isFileWide === true;

/** A suppression for a whole file moves only with the file: one that was renamed, and changed too much for git to tell. */
export const mayHaveMoved = (found: RuleHit, isWholeFileNew = false): boolean =>
  found.active.rule.followsMoves === true && (isWholeFileNew || !isFileWide(found));

export const byMovedCode = (fault: Fault): string => (isFileWide(fault) ? fault.identity : byIdentityAndCode(fault));

function hitsInText(file: string, text: string | undefined, rules: ActiveRule[]): Promise<RuleHit[]> {
  return hitsIn({ path: file, text, size: text?.length ?? 0, isNew: false }, rules);
}

/** The hits of the `firing` rules that the changed and deleted files of `before` have lost in `now`. */
export async function departedHits(
  before: Project,
  now: Project,
  rules: FileRules,
  firing: ActiveRule[],
): Promise<RuleHit[]> {
  const rulesFor = (file: string): ActiveRule[] => rules.select(file).filter((active) => firing.includes(active));
  const files = before.changed.map((file) => file.path).filter((file) => rulesFor(file).length > 0);
  const hitsByFile = new Map<string, RuleHit[]>();
  for (const { path: file, text } of before.readAll(files)) {
    const hits = await hitsInText(file, text, rulesFor(file));
    if (hits.length > 0) hitsByFile.set(file, hits);
  }
  for (const { path: file, text } of now.readAll([...hitsByFile.keys()])) {
    const kept = await hitsInText(file, text, rulesFor(file));
    const lost = subtract(hitsByFile.get(file) ?? [], kept, byIdentityAndCode);
    hitsByFile.set(
      file,
      lost.filter((hit) => !isFileWide(hit)),
    );
  }
  return [...hitsByFile.values()].flat();
}

/** How many files of HEAD are read for one edit. */
const MOST_ORIGINS = 5;

/** The other files of HEAD, of the same kind as `file`, that have one of these lines. */
function filesWithLines(worktree: Worktree, file: string, lines: string[]): string[] {
  const args = ['grep', '-lzF', ...lines.flatMap((line) => ['-e', line]), 'HEAD', '--', `*${path.posix.extname(file)}`];
  const env = { GIT_NO_LAZY_FETCH: '1', GIT_LITERAL_PATHSPECS: '0' };
  const found = fieldsOf(runGit(worktree, args, { env }).stdout).map((name) => name.slice('HEAD:'.length));
  return found.filter((name) => name !== file).slice(0, MOST_ORIGINS);
}

/** `} catch {}` is the same everywhere, so at an edit it has to match together with the line above. */
const byIdentityAndWords = (hit: Fault): string =>
  /^\W*(?:catch|except)\b/.test(hit.code ?? '') ? `${hit.identity}\0${hit.source}` : byIdentityAndCode(hit);

/**
 * An agent moves code in two edits, and neither shows the other. So a line that another file has in HEAD passes at the
 * edit. If it was only copied, the agent's stop and its commit are refused.
 */
export async function withoutCommittedElsewhere(worktree: Worktree, file: string, hits: RuleHit[]): Promise<RuleHit[]> {
  const movable = hits.filter((hit) => mayHaveMoved(hit));
  const lines = unique(movable.flatMap(({ code }) => code?.split('\n').findLast(Boolean) ?? []));
  if (lines.length === 0) return hits;
  const firing = unique(movable.map(({ active }) => active));
  const committed: RuleHit[] = [];
  for (const origin of filesWithLines(worktree, file, lines))
    committed.push(...(await hitsInText(origin, looseText(readFromTree(worktree, 'HEAD', origin)), firing)));
  return subtract(
    hits,
    committed.filter((hit) => mayHaveMoved(hit)),
    byIdentityAndWords,
  );
}
