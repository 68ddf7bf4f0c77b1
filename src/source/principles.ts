// Fills in what a principle leaves out, and applies the overlay's changes to it.
import type { Principle, Section } from '../model/ethos.ts';
import { oneLine } from '../system/text.ts';
import { unique } from '../system/values.ts';
import type { OverrideSource, PrincipleSource } from './ethos-schema.ts';
import { withChanges } from './own-rules.ts';
import type { Stock } from './policy-schemas/others.ts';
import { shippedData } from './shipped.ts';

type Hints = Principle['agent_hints'];

export const stock = (): Stock => shippedData('policy/stock.yaml') as Stock;

const firstLine = (body: string): string => body.trim().split('\n', 1)[0]?.trim() ?? '';

function quickRefOf({ directive, sections, summary }: Pick<Principle, 'directive' | 'sections' | 'summary'>): string[] {
  return unique([directive, ...sections.map((section) => section.summary), summary].map(oneLine))
    .filter(Boolean)
    .slice(0, 3);
}

function topicsOf(title: string, tags: string[]): string[] {
  const phrases = new Map(Object.entries(stock().topics_by_tag));
  return unique([title.toLowerCase(), ...tags.map((tag) => phrases.get(tag) ?? tag.replace(/[-_]/g, ' '))]).slice(0, 3);
}

function hintsOf(tags: string[]): Hints {
  const { hints, hints_by_tag } = stock();
  return hints_by_tag[tags.findLast((tag) => Object.hasOwn(hints_by_tag, tag)) ?? ''] ?? hints;
}

const withoutBlanks = (hints: Hints = {}): Hints =>
  Object.fromEntries(Object.entries(hints).filter(([, hint]) => hint));

export function completePrinciple(source: PrincipleSource): Principle {
  const { id, order, title, tags = [] } = source;
  const written = source.sections?.length
    ? source.sections
    : [
        {
          id: 'overview',
          kind: 'overview' as const,
          title: 'Overview',
          summary: source.summary,
          body: source.body ?? '',
        },
      ];
  const sections = written.map((section) => ({ ...section, summary: section.summary || firstLine(section.body) }));
  const summary = source.summary || (sections[0]?.summary ?? '');
  const directive = source.directive ?? summary;
  return {
    id,
    order,
    title,
    summary,
    directive,
    tags,
    sections,
    quick_ref: source.quick_ref ?? quickRefOf({ directive, sections, summary }),
    merge_topics: source.merge_topics ?? topicsOf(title, tags),
    related: source.related ?? [],
    agent_hints: source.agent_hints ? withoutBlanks(source.agent_hints) : hintsOf(tags),
    enforced_by: source.enforced_by ?? [],
    paths: source.paths ?? [],
    own_rules: source.rules ?? [],
  };
}

function repoSection(id: string, title: string, body: string | undefined): Section[] {
  return body ? [{ id, kind: 'repo_context', title, summary: firstLine(body), body }] : [];
}

export function overridePrinciple(base: Principle, override: OverrideSource): Principle {
  const { prepend, append, tags = base.tags } = override;
  const prose = {
    summary: override.summary || base.summary,
    directive: override.directive ?? base.directive,
    sections: [
      ...repoSection('repo-preface', 'Repo Preface', prepend),
      ...base.sections,
      ...repoSection('repo-addendum', 'Repo Addendum', append),
    ],
  };
  const isReworded = Boolean(override.summary || override.directive || prepend || append);
  return {
    ...base,
    ...prose,
    tags,
    related: override.related ?? base.related,
    quick_ref: override.quick_ref ?? (isReworded ? quickRefOf(prose) : base.quick_ref),
    merge_topics: override.merge_topics ?? (override.tags ? topicsOf(base.title, tags) : base.merge_topics),
    agent_hints:
      override.tags || override.agent_hints
        ? { ...hintsOf(tags), ...withoutBlanks(override.agent_hints) }
        : base.agent_hints,
    enforced_by: override.enforced_by ?? base.enforced_by,
    paths: override.paths ?? base.paths,
    own_rules: withChanges(base.own_rules, override.rules),
  };
}
