// The policy as a person asks about it: each rule and principle, with the places that enforce it.
import type { Bundle } from '../model/bundle.ts';
import { RULES } from '../rules/registry.ts';
import { ruleCatalog } from '../source/catalog.ts';
import type { Mode } from '../source/fields.ts';
import type { Sources } from '../source/load.ts';
import { oneLine } from '../system/text.ts';
import type { Table } from '../system/values.ts';
import { principlesOf } from './bundle.ts';

export const PLACES = ['agent', 'commit', 'push', 'ci'] as const;
export type Place = (typeof PLACES)[number];

export interface RuleView {
  id: string;
  summary: string;
  advice: string;
  mode: Mode;
  /** The file and line that turned it on or off. */
  set_by: string;
  places: Place[];
  principle_ids: string[];
  options: Table;
}

export interface PrincipleView {
  id: string;
  title: string;
  directive: string;
  /** The ids of its rules that are on. */
  rules: string[];
  tool_codes: string[];
  places: Place[];
}

/** A rule without code of its own is enforced by the agent hook or by `ethos git`. */
export function placesOf(id: string): Place[] {
  return RULES.find((rule) => rule.id === id)?.file ? [...PLACES] : ['agent'];
}

export function overviewOf(
  { ethos, config }: Sources,
  bundle: Bundle,
): { principles: PrincipleView[]; rules: RuleView[] } {
  const rules = Object.entries(ruleCatalog()).map(([id, { summary, advice }]): RuleView => {
    const { file, line } = config.originOf([...id.split('.'), 'enabled']);
    return {
      id,
      summary,
      advice,
      mode: bundle.rules[id]?.mode ?? 'off',
      set_by: `${file}${line ? `:${line}` : ''}`,
      places: placesOf(id),
      principle_ids: principlesOf(id, ethos),
      options: config.rules[id]?.options ?? {},
    };
  });
  const principles = ethos.principles.map(({ id, title, directive, enforced_by }): PrincipleView => {
    const own = rules.filter(({ mode, principle_ids }) => mode !== 'off' && principle_ids.includes(id));
    return {
      id,
      title: oneLine(title),
      directive: oneLine(directive),
      rules: own.map((rule) => rule.id),
      tool_codes: enforced_by.filter((claim) => claim.includes(':')),
      places: PLACES.filter((place) => own.some(({ places }) => places.includes(place))),
    };
  });
  return { principles, rules };
}
