// Sources become the policy that hooks evaluate.
import { BUNDLE_VERSION, type Bundle, type BundleRule } from '../model/bundle.ts';
import { ruleCatalog } from '../source/catalog.ts';
import type { Sources } from '../source/load.ts';
import { globsToRegex } from '../source/patterns.ts';
import { oneLine } from '../system/text.ts';

export function compileBundle({ ethos, config, watched }: Sources): Bundle {
  const { settings } = config;
  const rules: Record<string, BundleRule> = {};
  for (const [id, { advice, steps, principles: stockIds = [] }] of Object.entries(ruleCatalog())) {
    const rule = config.rules[id];
    if (!rule || rule.mode === 'off') continue;
    const claiming = ethos.principles
      .filter((principle) => principle.enforced_by.includes(id))
      .map((principle) => principle.id);
    rules[id] = {
      mode: rule.mode,
      options: rule.options,
      advice: { summary: advice, steps },
      principle_ids:
        claiming.length > 0
          ? claiming
          : stockIds.filter((stockId) => ethos.principles.some((principle) => principle.id === stockId)),
      exclude: globsToRegex(rule.exclude),
    };
  }
  return {
    version: BUNDLE_VERSION,
    profile: settings.profile,
    scope: settings.gate.scope,
    rules,
    principles: Object.fromEntries(
      ethos.principles.map(({ id, title, directive }) => [
        id,
        { title: oneLine(title), directive: oneLine(directive) },
      ]),
    ),
    hooks: settings.hooks,
    protectedBranches: settings.git.protected_branches,
    exclude: globsToRegex(settings.gate.exclude),
    sources: watched,
  };
}
