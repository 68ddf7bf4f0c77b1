// Runs the file rules on one file. An agent's edit, a commit, a push and CI all come through here.
import type { Bundle } from '../model/bundle.ts';
import type { Finding } from '../model/finding.ts';
import { RULES } from '../rules/registry.ts';
import { activeRules, findingOf, type ActiveRule, type Hit, type SourceFile } from '../rules/rule.ts';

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

export async function hitsIn(file: SourceFile, rules: readonly ActiveRule[]): Promise<RuleHit[]> {
  const found: RuleHit[] = [];
  let lines: string[] | undefined;
  for (const active of rules) {
    for (const hit of (await active.rule.file?.(file, active.settings.options)) ?? []) {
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
