// Runs the file rules on one file. An agent's edit, a commit, a push and CI all come through here.
import type { Bundle } from '../model/bundle.ts';
import type { Finding, Unchecked } from '../model/finding.ts';
import { activeRules } from '../rules/active.ts';
import { findingOf, type ActiveRule, type Hit, type SourceFile } from '../rules/rule.ts';
import { TooSlow } from '../rules/time-limit.ts';
import { matcherOf } from '../system/text.ts';
import { groupBy } from '../system/values.ts';

export interface FileRules {
  /** The rules that want to see `path`. */
  select(path: string): ActiveRule[];
}

export function fileRules(bundle: Bundle, only?: (id: string) => boolean): FileRules {
  const isExcluded = matcherOf(bundle.exclude);
  const rules = activeRules(bundle)
    .filter(({ rule }) => rule.file && (only?.(rule.id) ?? true))
    .map((active) => ({ ...active, isSpared: matcherOf(active.settings.exclude) }));
  return {
    select: (path) =>
      isExcluded(path)
        ? []
        : rules.filter(
            ({ rule, settings, isSpared }) => !isSpared(path) && (rule.applies?.(path, settings.options) ?? true),
          ),
  };
}

export interface RuleHit {
  active: ActiveRule;
  hit: Hit;
  /** Equal for the same fault in two versions of a file, wherever its line has moved. */
  identity: string;
  /** The text of its line, and of the one above. */
  source?: string;
}

type GiveUp = (unchecked: Unchecked) => void;

async function hitsOf({ rule, settings }: ActiveRule, file: SourceFile, giveUp?: GiveUp): Promise<Hit[]> {
  try {
    return (await rule.file?.(file, settings.options)) ?? [];
  } catch (error) {
    if (!giveUp || !(error instanceof TooSlow)) throw error;
    for (const { message, fix } of error.problems)
      giveUp({ rule: rule.id, file: file.path, message: `${message}. ${fix}` });
    return [];
  }
}

/** `giveUp` is told of a rule that ran out of time. Without it, that is an error. */
export async function hitsIn(file: SourceFile, rules: readonly ActiveRule[], giveUp?: GiveUp): Promise<RuleHit[]> {
  const found: RuleHit[] = [];
  let lines: string[] | undefined;
  for (const active of rules) {
    for (const hit of await hitsOf(active, file, giveUp)) {
      lines ??= file.text?.split('\n') ?? [];
      const index = (hit.line ?? 0) - 1;
      const own = lines[index]?.trim();
      const above = lines[index - 1]?.trim();
      const key = hit.key ?? `${hit.message}\0${own}`;
      found.push({ active, hit, identity: `${active.rule.id}\0${key}`, source: `${above}\n${own}` });
    }
  }
  return found;
}

type Fault = Pick<RuleHit, 'identity' | 'source'>;

const byIdentity = ({ identity }: Fault): string => identity;
const byIdentityAndLine = ({ identity, source }: Fault): string => `${identity}\0${source}`;

/** Each of `others` takes away one of `faults` that has its key. */
function subtract<T extends Fault>(
  faults: readonly T[],
  others: readonly Fault[],
  keyOf: (fault: Fault) => string,
): T[] {
  const excuses = groupBy(others, keyOf);
  return faults.filter((fault) => !excuses.get(keyOf(fault))?.pop());
}

/**
 * Each earlier hit excuses one present hit, so a second copy of an old fault is new. Hits on an unchanged line are
 * excused first, so that the one which is left is the one that was added.
 */
export function withoutEarlier<T extends Fault>(hits: readonly T[], earlier: readonly Fault[]): T[] {
  const onChangedLines = subtract(hits, earlier, byIdentityAndLine);
  const unmatchedEarlier = subtract(earlier, hits, byIdentityAndLine);
  // A fault whose line only moved is still old.
  return subtract(onChangedLines, unmatchedEarlier, byIdentity);
}

export const findingsOf = (path: string, hits: readonly RuleHit[]): Finding[] =>
  hits.map(({ active, hit }) => findingOf(active, hit, path));
