// The rules that a bundle turns on.
import type { Bundle } from '../model/bundle.ts';
import { ownRule } from './own/own-rule.ts';
import { RULES } from './registry.ts';
import type { ActiveRule } from './rule.ts';

/** The built-in rules that are on, then the team's own. */
export function activeRules(bundle: Bundle): ActiveRule[] {
  const own = Object.entries(bundle.rules).flatMap(([id, settings]) => ownRule(id, settings) ?? []);
  return [...RULES, ...own].flatMap((rule) => {
    const settings = bundle.rules[rule.id];
    return settings ? [{ rule, settings }] : [];
  });
}
