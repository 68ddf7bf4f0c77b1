// Finds where one version of a tool's settings is laxer than another.
import type { Setting } from '../../syntax/settings.ts';
import { wildcard } from '../../system/wildcards.ts';
import { IMPLIED_BY_STRICT, MEANINGS, type Meaning } from './meanings.ts';

export interface Weakening {
  message: string;
  /** Absent when the setting is gone. */
  setting?: Setting;
}

interface Fact {
  setting: Setting;
  meaning: Meaning;
  /** The same for the several spellings of one setting. */
  id: string;
  label: string;
  value: string;
  /** Empty for everywhere. */
  scope: string;
}

/** No project checks these, so to leave them out hides nothing. */
const NOT_SOURCE =
  /(?:^|\/)(?:node_modules|vendor|third_party|_?dist|_?build|out|target|coverage|htmlcov|tmp|venv|__pycache__|(?:__)?generated(?:__)?|storybook-static|\.(?:git|venv|tox|nox|eggs|next|nuxt|output|svelte-kit|turbo|yarn|\w*cache))(?:\/\**)*$|(?:\.min\.js|\.egg-info|[.-]lock(?:\.\w+)?|_pb2\w*\.pyi?|CHANGELOG\.md)$/;

const SEVERITIES = [
  /^(?:off|none|false|no|0|allow)$/,
  /^(?:warn(?:ing)?|info(?:rmation)?|hint|1)$/,
  /^(?:error|true|yes|on|2|block|deny)$/,
];
const severityOf = ({ value }: Fact): number => SEVERITIES.findIndex((words) => words.test(value.toLowerCase()));
const isTrue = ({ value }: Fact): boolean => /^(?:true|yes|on|1)$/i.test(value);

function presetRank({ value }: Fact): number {
  const base = /\ball\b|strictest/i.test(value) ? 3 : /strict/i.test(value) ? 2 : 1;
  return base + (/(?<!disable-?)type-?check/i.test(value) ? 0.5 : 0);
}

/** Whether a code, a prefix of codes or a glob includes another. */
function covers(wide: string, narrow: string): boolean {
  const bare = (glob: string): string => glob.replace(/^!*(?:\.?\/|\*\*\/)?|(?:\/\**)+$/g, '');
  if (wide === narrow || wide === '' || wide.toUpperCase() === 'ALL') return true;
  if (/^[A-Z]+\d*$/.test(wide))
    return narrow.startsWith(wide) && (wide === 'PL' || /^\d/.test(narrow.slice(wide.length)));
  const globs = /^(.*)\{(.*)\}(.*)$/.exec(bare(wide));
  const each = globs?.[2]?.split(',').map((part) => `${globs[1]}${part}${globs[3]}`) ?? [bare(wide)];
  return each.some((glob) => wildcard(`${glob.replaceAll('**/', '*')}/*`).test(`${bare(narrow)}/`));
}

function factsOf(tool: string, settings: Setting[]): Fact[] {
  return settings.flatMap((setting): Fact[] => {
    const { name, keys, value, scopes, position, entry } = setting;
    let meaning = MEANINGS[tool]?.find(([pattern]) => pattern.test(name))?.[1];
    // In `complexity: [error, 10]`, the options follow the level.
    if (meaning === 'severity' && position > 0)
      meaning = /\.(?:complexity|max-(?!len))[\w-]*$/.test(name) ? 'maximum' : undefined;
    const isNegated = value.startsWith('!');
    if (!meaning || (meaning === 'ignores' && isNegated !== name.endsWith('.includes'))) return [];
    // The conditions of an exclusion only narrow the linters that it names.
    if (entry?.linters && /rules\.(?:path|text|source)$/.test(name)) return [];
    const isByKey = meaning === 'ignoresByKey';
    const path = isByKey ? 'ignore' : tool === 'pylint' ? (name.split('.').at(-1) ?? '') : name;
    const id = path.replace(/^(?:lint|overrides|executionenvironments)\.|extend-|\.(?:level|mode|enabled|max)$/g, '');
    const label = (isByKey ? keys.slice(0, -1) : keys)
      .slice(tool === 'ethos' ? -3 : -1 - Number(/\.(?:level|max|enabled)$/.test(name)))
      .join('.');
    const places = isByKey ? keys.slice(-1) : scopes.length > 0 ? scopes : [''];
    return places.map((scope) => ({ setting, meaning: isByKey ? 'ignores' : meaning, id, label, value, scope }));
  });
}

class Version {
  readonly facts: Fact[];

  constructor(
    readonly tool: string,
    readonly settings: Setting[],
  ) {
    this.facts = factsOf(tool, settings);
  }

  like({ id, meaning }: Fact): Fact[] {
    return this.facts.filter((fact) => fact.id === id && fact.meaning === meaning);
  }

  /** The settings of the same name that hold wherever `fact` does. */
  around(fact: Fact): Fact[] {
    return this.like(fact).filter(({ scope }) => covers(scope, fact.scope));
  }

  get presets(): Fact[] {
    return this.facts.filter(({ meaning, value }) => meaning === 'presets' && !/prettier|disable/i.test(value));
  }

  implies({ id }: Fact): boolean {
    const isStrict = this.facts.some((fact) => /(?:^|\.)strict$/.test(fact.id) && isTrue(fact) && !fact.scope);
    return isStrict && IMPLIED_BY_STRICT.test(id.split('.').at(-1) ?? '');
  }

  /** Switching off a rule that never ran, as one does while adopting more rules, loses nothing. */
  mayRun({ id, value, label }: Fact): boolean {
    const plugin = this.tool === 'eslint' && /^@?([\w-]+)\//.exec(label)?.[1];
    if (plugin && this.presets.every((preset) => /^(?:eslint:|js\.|eslint\.)/.test(preset.value)))
      return this.settings.some((setting) => setting.name.includes(plugin));
    if (this.tool !== 'ruff' || id !== 'ignore' || !/^[A-Z]+\d*$/.test(value) || this.presets.length > 0) return true;
    const selected = this.facts.filter((fact) => fact.id === 'select').map((fact) => fact.value);
    const defaults = this.settings.some(({ name }) => /(?:^|\.)select$/.test(name)) ? [] : ['E4', 'E7', 'E9', 'F'];
    return [...selected, ...defaults].some((code) => covers(code, value) || covers(value, code));
  }
}

const where = ({ scope }: Fact): string => (scope ? ` for ${scope}` : '');

/** What a setting of the new version lets through. */
function added(fact: Fact, before: Version): string | false {
  const { meaning, label, value } = fact;
  const earlier = before.around(fact);
  const old = earlier.findLast(({ scope }) => scope === fact.scope) ?? earlier.at(-1);
  const isNow = `${label} is now ${value}${where(fact)}`;
  const from = `${isNow}, and was ${old?.value}`;
  switch (meaning) {
    case 'ignores':
      return (
        !earlier.some((each) => covers(each.value, value)) &&
        !NOT_SOURCE.test(value.replace(/^!+/, '')) &&
        before.mayRun(fact) &&
        `${label} gains ${value}${where(fact)}`
      );
    case 'laxFlag':
      return isTrue(fact) && !(old && isTrue(old)) && isNow;
    case 'defaultFlag':
      return !isTrue(fact) && (!old || isTrue(old)) && isNow;
    case 'strictFlag':
      return !isTrue(fact) && (old ? isTrue(old) : before.implies(fact) || before.presets.length > 0) && isNow;
    case 'severity':
      if (severityOf(fact) < 0) return false;
      if (old) return severityOf(fact) < severityOf(old) && from;
      return severityOf(fact) < (before.tool === 'ethos' ? 2 : 1) && before.mayRun(fact) && isNow;
    case 'maximum':
      return Number(value) > Number(old?.value) && from;
    case 'minimum':
      return Number(value) < Number(old?.value) && from;
    case 'presets': {
      const isLower = before.presets.some((each) => presetRank(each) > presetRank(fact));
      return /disable/i.test(value) && isLower && !earlier.some((each) => each.value === value) && `${value} is new`;
    }
    case 'requires':
    case 'ignoresByKey':
      return false;
    default: {
      const was = old?.value ?? meaning.unset;
      const rank = meaning.scale.indexOf(value);
      return rank >= 0 && rank < meaning.scale.indexOf(was) && `${isNow}, and was ${was}`;
    }
  }
}

/** What was checked because of a setting that the new version lacks. */
function removed(fact: Fact, before: Version, after: Version): string | false {
  const { meaning, label, value } = fact;
  const later = after.like(fact);
  const newPresets = after.presets.filter((preset) => !before.presets.some((old) => old.value === preset.value));
  if (meaning === 'presets') {
    const isReplaced = newPresets.some((preset) => presetRank(preset) >= presetRank(fact) || /^\./.test(preset.value));
    const isKept = after.presets.some((preset) => preset.value === value);
    return before.presets.includes(fact) && !isKept && !isReplaced && `${value} is no longer used`;
  }
  // It may have moved into what the file now extends.
  if (newPresets.length > 0) return false;
  if (meaning === 'requires') {
    const isDefault = after.tool === 'ethos' && later.length === 0;
    const hasAll = after.facts.some(
      (each) => /default$|enable-all$/.test(each.id) && /^(?:all|true)$/.test(each.value),
    );
    return !isDefault && !hasAll && !later.some((each) => covers(each.value, value)) && `${label} loses ${value}`;
  }
  if (later.length > 0) return false;
  const wasStrict =
    typeof meaning === 'object'
      ? meaning.scale.indexOf(value) > meaning.scale.indexOf(meaning.unset)
      : (meaning === 'strictFlag' && isTrue(fact) && !after.implies(fact)) ||
        (meaning === 'severity' && severityOf(fact) > Number(after.tool === 'ethos'));
  return wasStrict && `${label}, which was ${value}, is gone`;
}

export function weakenings(tool: string, earlier: Setting[], later: Setting[]): Weakening[] {
  const [before, after] = [new Version(tool, earlier), new Version(tool, later)];
  // A migration to a new format renames everything.
  const format = (settings: Setting[]): string | undefined => settings.find(({ name }) => name === 'version')?.value;
  if (tool === 'golangci-lint' && format(earlier) !== format(later)) return [];
  const isOld = (fact: Fact): boolean =>
    before.like(fact).some(({ value, scope }) => value === fact.value && scope === fact.scope);
  return [
    ...after.facts.map((fact) => ({ message: !isOld(fact) && added(fact, before), setting: fact.setting })),
    ...before.facts.map((fact) => ({ message: removed(fact, before, after) })),
  ].filter((each): each is Weakening => each.message !== false);
}
