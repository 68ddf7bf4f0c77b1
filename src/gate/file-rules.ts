// Runs the file rules on one file. An agent's edit, a commit, a push and CI all come through here.
import type { Bundle } from '../model/bundle.ts';
import type { Finding, Unchecked } from '../model/finding.ts';
import { RULES } from '../rules/registry.ts';
import { activeRules, findingOf, type ActiveRule, type Hit, type SourceFile } from '../rules/rule.ts';
import { TooSlow } from '../rules/time-limit.ts';

export interface FileRules {
  /** The rules that want to see `path`. */
  select(path: string): ActiveRule[];
}

export function fileRules(bundle: Bundle, only?: (id: string) => boolean): FileRules {
  const matcher = (source: string | undefined): RegExp | undefined => (source ? new RegExp(source, 's') : undefined);
  const excluded = matcher(bundle.exclude);
  const rules = activeRules(RULES, bundle)
    .filter(({ rule }) => rule.file && (only?.(rule.id) ?? true))
    .map((active) => ({ ...active, excluded: matcher(active.settings.exclude) }));
  return {
    select: (path) =>
      excluded?.test(path)
        ? []
        : rules.filter(
            ({ rule, settings, excluded }) => !excluded?.test(path) && (rule.applies?.(path, settings.options) ?? true),
          ),
  };
}

export interface RuleHit {
  active: ActiveRule;
  hit: Hit;
  /** Equal for the same fault in two versions of a file, wherever its line has moved. */
  identity: string;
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
      const key = hit.key ?? `${hit.message}\0${(lines ??= file.text?.split('\n') ?? [])[(hit.line ?? 0) - 1]?.trim()}`;
      found.push({ active, hit, identity: `${active.rule.id}\0${key}` });
    }
  }
  return found;
}

/** Each earlier hit excuses one present hit, so a second copy of an old fault is new. */
export function withoutEarlier<T extends { identity: string }>(hits: readonly T[], earlier: readonly T[]): T[] {
  const excuses = new Map<string, number>();
  for (const { identity } of earlier) excuses.set(identity, (excuses.get(identity) ?? 0) + 1);
  return hits.filter(({ identity }) => {
    const left = excuses.get(identity) ?? 0;
    excuses.set(identity, left - 1);
    return left <= 0;
  });
}

export const findingsOf = (path: string, hits: readonly RuleHit[]): Finding[] =>
  hits.map(({ active, hit }) => findingOf(active, hit, path));
