// The policy as a person asks about it: each rule and principle, with the places that enforce it.
import type { Bundle, BundleCheck, Stage } from '../model/bundle.ts';
import { ruleOfCheck, type ReviewCheck } from '../model/review.ts';
import { ownRule } from '../rules/own/own-rule.ts';
import { RULES } from '../rules/registry.ts';
import { judgesChanges, type Rule } from '../rules/rule.ts';
import { ruleCatalog } from '../source/catalog.ts';
import type { Mode } from '../source/fields.ts';
import type { Sources } from '../source/load.ts';
import type { Place as SourcePlace } from '../source/yaml-file.ts';
import { oneLine, shellQuote } from '../system/text.ts';
import type { Table } from '../system/values.ts';
import { principlesOf } from './bundle.ts';
import { compileOwnRule, describeOwnRule } from './own-rules.ts';

export const PLACES = ['agent', 'commit', 'push', 'ci'] as const;
export type Place = (typeof PLACES)[number];

export interface RuleView {
  id: string;
  /** `own` is declared on a principle, and `check` under `checks` in the config. */
  kind: 'built-in' | 'own' | 'check' | 'tool' | 'review';
  summary: string;
  advice: string;
  mode: Mode;
  /** The mode holds for an agent. A person is stopped only by a blanket suppression. */
  warns_people?: true;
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
  /** A code has no places while its tool is not enabled. */
  tool_codes: { code: string; places: Place[] }[];
  places: Place[];
}

function placesOfRule(rule: Rule | undefined): Place[] {
  if (!rule) return [];
  const isAtAgent = rule.enforcedBy === 'agent' || 'file' in rule || 'call' in rule;
  const isAtGate = rule.enforcedBy === 'gate' || judgesChanges(rule);
  return PLACES.filter((place) => (place === 'agent' ? isAtAgent : isAtGate));
}

export function placesOf(id: string): Place[] {
  return placesOfRule(RULES.find((rule) => rule.id === id));
}

const placesOfStages = (stages: Stage[]): Place[] =>
  PLACES.filter((place) => stages.some((stage) => place === 'ci' || stage === place));

const placeText = ({ file, line }: SourcePlace): string => `${file}${line ? `:${line}` : ''}`;

function builtInViews({ ethos, config }: Sources, bundle: Bundle): RuleView[] {
  return Object.entries(ruleCatalog()).map(([id, { summary, details, advice }]) => ({
    id,
    kind: 'built-in',
    summary: details ? `${summary} ${details}` : summary,
    advice,
    mode: bundle.rules[id]?.mode ?? 'off',
    warns_people: bundle.rules[id]?.warnsPeople,
    set_by: placeText(config.originOf([...id.split('.'), 'enabled'])),
    places: placesOf(id),
    principle_ids: principlesOf(id, ethos),
    options: config.rules[id]?.options ?? {},
  }));
}

function ownViews({ ethos, locateRule }: Sources): RuleView[] {
  return ethos.principles.flatMap((principle) =>
    principle.own_rules.map((rule): RuleView => {
      const settings = compileOwnRule(rule, principle, ethos);
      return {
        id: rule.id,
        kind: 'own',
        summary: `${describeOwnRule(rule, principle, (text) => `\`${text}\``)}.`,
        advice: oneLine(rule.message),
        mode: rule.mode ?? 'block',
        set_by: placeText(locateRule(principle.id, rule.id, rule.mode && ['mode'])),
        places: placesOfRule(ownRule(rule.id, settings)),
        principle_ids: settings.principle_ids,
        options: {},
      };
    }),
  );
}

function declaredViews({ ethos, config }: Sources, bundle: Bundle): RuleView[] {
  return Object.entries(config.settings.checks).map(([name, { run, stages, advice }]) => {
    const id = `checks.${name}`;
    return {
      id,
      kind: 'check',
      summary: `A failure of \`${(run ?? []).map(shellQuote).join(' ')}\`.`,
      advice: advice ?? '',
      mode: bundle.checks.find((check) => check.id === id)?.mode ?? 'off',
      set_by: placeText(config.originOf(['checks', name, 'run'])),
      places: placesOfStages(stages),
      principle_ids: principlesOf(id, ethos),
      options: {},
    };
  });
}

const toolOf = ({ id }: BundleCheck): string => id.slice(id.indexOf('.') + 1);

function toolView(check: BundleCheck, { config }: Sources): RuleView {
  return {
    id: check.id,
    kind: 'tool',
    summary: `What ${toolOf(check)} reports.`,
    advice: check.advice?.summary ?? '',
    mode: check.mode,
    set_by: placeText(config.originOf([...check.id.split('.'), 'enabled'])),
    places: placesOfStages(check.stages),
    principle_ids: check.principle_ids,
    options: {},
  };
}

function reviewView(check: ReviewCheck, { config }: Sources, { review }: Bundle): RuleView {
  return {
    id: ruleOfCheck(check),
    kind: 'review',
    summary: check.description,
    advice: '',
    mode: review ? check.mode : 'off',
    set_by: review ? check.source : placeText(config.originOf(['review', 'enabled'])),
    places: placesOfStages(config.settings.review.stages),
    principle_ids: check.principle_ids,
    options: {},
  };
}

export function overviewOf(
  sources: Sources,
  bundle: Bundle,
  reviews: ReviewCheck[] = [],
): { principles: PrincipleView[]; rules: RuleView[] } {
  const tools = bundle.checks.filter(({ id }) => !id.startsWith('checks.'));
  const hasAgents = sources.config.settings.generate.agents.length > 0;
  const rules = [
    ...builtInViews(sources, bundle),
    ...ownViews(sources),
    ...declaredViews(sources, bundle),
    ...tools.map((check) => toolView(check, sources)),
    ...reviews.map((check) => reviewView(check, sources, bundle)),
  ].map((rule) => ({ ...rule, places: rule.places.filter((place) => hasAgents || place !== 'agent') }));

  function placesOfCode(code: string): Place[] {
    const check = bundle.checks.find((each) => code.startsWith(`${toolOf(each)}:`));
    return check ? placesOfStages(check.stages) : [];
  }
  const principles = sources.ethos.principles.map(({ id, title, directive, enforced_by }): PrincipleView => {
    const own = rules.filter(({ mode, principle_ids }) => mode !== 'off' && principle_ids.includes(id));
    const codes = enforced_by
      .filter((claim) => claim.includes(':'))
      .map((code) => ({ code, places: placesOfCode(code) }));
    return {
      id,
      title: oneLine(title),
      directive: oneLine(directive),
      rules: own.map((rule) => rule.id),
      tool_codes: codes,
      places: PLACES.filter((place) => [...own, ...codes].some(({ places }) => places.includes(place))),
    };
  });
  return { principles, rules };
}
