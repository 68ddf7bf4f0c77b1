// Finds where one version of a tool's settings is laxer than another.
import type { Setting } from '../../syntax/settings.ts';
import { wildcard } from '../../system/wildcards.ts';
import { currentLinterName } from './golangci-linters.ts';
import { IMPLIED_BY_STRICT, MEANINGS, type Meaning } from './meanings.ts';

export interface Weakening {
  message: string;
  /** Absent when the setting is gone. */
  setting?: Setting;
}

/** A setting that bears on strictness, for one of the places in which it holds. */
interface Fact {
  setting: Setting;
  meaning: Meaning;
  /** The same for the several spellings of one setting. */
  id: string;
  /** How a message names it. */
  label: string;
  value: string;
  /** Empty for everywhere. */
  scope: string;
}

/** No project checks these, so to leave them out hides nothing. */
const NOT_SOURCE =
  /(?:^|\/)(?:node_modules|vendor|third_party|_?dist|_?build|out|target|coverage|htmlcov|tmp|venv|__pycache__|(?:__)?generated(?:__)?|storybook-static|\.(?:git|venv|tox|nox|eggs|next|nuxt|output|svelte-kit|turbo|yarn|\w*cache))(?:\/\**)*$|(?:\.min\.js|\.egg-info|[.-]lock(?:\.\w+)?|_pb2\w*\.pyi?|CHANGELOG\.md)$/;

const WARN = 1;
const ERROR = 2;

/** The spellings of off, `WARN` and `ERROR`, in that order. */
const SEVERITIES = [
  /^(?:off|none|false|no|0|allow)$/,
  /^(?:warn(?:ing)?|info(?:rmation)?|hint|1)$/,
  /^(?:error|true|yes|on|2|block|deny)$/,
];

const severityOf = ({ value }: Fact): number => SEVERITIES.findIndex((words) => words.test(value.toLowerCase()));
const isTrue = ({ value }: Fact): boolean => /^(?:true|yes|on|1)$/i.test(value);

/** `recommended` ranks below `strict`, and that below `all`. Each is a little stricter with `TypeChecked`. */
function presetRank({ value }: Fact): number {
  const bonus = /(?<!disable-?)type-?check/i.test(value) ? 0.5 : 0;
  if (/\ball\b|strictest/i.test(value)) return 3 + bonus;
  return (/strict/i.test(value) ? 2 : 1) + bonus;
}

/** A code of ruff or flake8, or the start of one: `E501`, `E5`, `E`. */
const CODE = /^[A-Z]+\d*$/;

/** Without a leading `!`, `./` or `**`, and without the slashes and stars at its end. */
const bareGlob = (glob: string): string => glob.replace(/^!*(?:\.?\/|\*\*\/)?|(?:\/\**)+$/g, '');

/** `*.{js,ts}` gives `*.js` and `*.ts`. */
function expandBraces(glob: string): string[] {
  const [, start, choices, end] = /^(.*)\{(.*)\}(.*)$/.exec(glob) ?? [];
  return choices?.split(',').map((choice) => `${start}${choice}${end}`) ?? [glob];
}

/** Whether a code, a prefix of codes or a glob includes another. */
function covers(wide: string, narrow: string): boolean {
  if (wide === narrow || wide === '' || wide.toUpperCase() === 'ALL') return true;
  // `E` covers E501 but not ERA001. `PL` is ruff's name for PLC, PLE, PLR and PLW together.
  if (CODE.test(wide)) return narrow.startsWith(wide) && (wide === 'PL' || /^\d/.test(narrow.slice(wide.length)));
  return expandBraces(bareGlob(wide)).some((glob) =>
    wildcard(`${glob.replaceAll('**/', '*')}/*`).test(`${bareGlob(narrow)}/`),
  );
}

/** Undefined for a setting that does not bear on strictness. */
function meaningOf(tool: string, { name, value, position, entry }: Setting): Meaning | undefined {
  const meaning = MEANINGS[tool]?.find(([pattern]) => pattern.test(name))?.[1];
  // In `complexity: [error, 10]`, the options follow the level.
  if (meaning === 'severity' && position > 0)
    return /\.(?:complexity|max-(?!len))[\w-]*$/.test(name) ? 'maximum' : undefined;
  // `!dist` leaves files out in Biome's `includes`, and takes them back in everywhere else.
  const leavesOut = value.startsWith('!') === name.endsWith('.includes');
  if (meaning === 'ignores' && !leavesOut) return undefined;
  // The conditions of an exclusion in golangci-lint only narrow the linters that it names.
  const isCondition = Boolean(entry?.linters) && /rules\.(?:path|text|source)$/.test(name);
  return isCondition ? undefined : meaning;
}

/** The parts of a name by which the spellings of one setting differ: `ignore` and `lint.extend-ignore` are one. */
const SPELLING = /^(?:lint|overrides|executionenvironments)\.|extend-|\.(?:level|mode|enabled|max)$/g;

function idOf(tool: string, name: string): string {
  // Pylint takes a setting in any section.
  const significant = tool === 'pylint' ? (name.split('.').at(-1) ?? '') : name;
  return significant.replace(SPELLING, '');
}

/** The last keys, as many as it takes to recognise the setting. */
function labelOf(tool: string, name: string, keys: string[]): string {
  if (tool === 'ethos') return keys.slice(-3).join('.');
  const endsInGenericKey = /\.(?:level|max|enabled)$/.test(name);
  return keys.slice(endsInGenericKey ? -2 : -1).join('.');
}

function factsOf(tool: string, setting: Setting): Fact[] {
  const { name, keys, scopes } = setting;
  const value = tool === 'golangci-lint' ? currentLinterName(setting.value) : setting.value;
  const meaning = meaningOf(tool, setting);
  if (!meaning || value === undefined) return [];
  if (meaning === 'ignoresByKey') {
    const label = labelOf(tool, name, keys.slice(0, -1));
    return [{ setting, meaning: 'ignores', id: 'ignore', label, value, scope: keys.at(-1) ?? '' }];
  }
  const fact = { setting, meaning, id: idOf(tool, name), label: labelOf(tool, name, keys), value };
  return (scopes.length > 0 ? scopes : ['']).map((scope) => ({ ...fact, scope }));
}

/** One version of a tool's settings. */
class Version {
  readonly facts: Fact[];

  constructor(
    readonly tool: string,
    readonly settings: Setting[],
  ) {
    this.facts = settings.flatMap((setting) => factsOf(tool, setting));
  }

  /** The facts about the same setting, in any scope. */
  namesakes({ id, meaning }: Fact): Fact[] {
    return this.facts.filter((fact) => fact.id === id && fact.meaning === meaning);
  }

  /** The settings of the same name that hold wherever `fact` does. */
  holdingFor(fact: Fact): Fact[] {
    return this.namesakes(fact).filter(({ scope }) => covers(scope, fact.scope));
  }

  get presets(): Fact[] {
    return this.facts.filter(({ meaning, value }) => meaning === 'presets' && !/prettier|disable/i.test(value));
  }

  strictImplies({ id }: Fact): boolean {
    const isStrict = this.facts.some((fact) => /(?:^|\.)strict$/.test(fact.id) && isTrue(fact) && !fact.scope);
    return isStrict && IMPLIED_BY_STRICT.test(id.split('.').at(-1) ?? '');
  }

  /** Switching off a rule that never ran, as one does while adopting more rules, loses nothing. */
  mayRun(fact: Fact): boolean {
    if (this.tool === 'eslint') return this.eslintMayRun(fact);
    return this.tool === 'ruff' ? this.ruffMayRun(fact) : true;
  }

  /** ESLint's own presets turn on no rule of a plugin. */
  private eslintMayRun({ label }: Fact): boolean {
    const plugin = /^@?([\w-]+)\//.exec(label)?.[1];
    const hasOnlyOwnPresets = this.presets.every(({ value }) => /^(?:eslint:|js\.|eslint\.)/.test(value));
    if (!plugin || !hasOnlyOwnPresets) return true;
    return this.settings.some(({ name }) => name.includes(plugin));
  }

  private ruffMayRun({ id, value }: Fact): boolean {
    if (id !== 'ignore' || !CODE.test(value) || this.presets.length > 0) return true;
    const selected = this.facts.filter((fact) => fact.id === 'select').map((fact) => fact.value);
    const replacesDefaults = this.settings.some(({ name }) => /(?:^|\.)select$/.test(name));
    const defaults = replacesDefaults ? [] : ['E4', 'E7', 'E9', 'F'];
    return [...selected, ...defaults].some((code) => covers(code, value) || covers(value, code));
  }

  /** The least level that counts as checking. A rule of ethos blocks unless it is told otherwise. */
  get expectedSeverity(): number {
    return this.tool === 'ethos' ? ERROR : WARN;
  }
}

const forScope = ({ scope }: Fact): string => (scope ? ` for ${scope}` : '');

/** What a setting of the new version lets through. */
function loosenedBy(fact: Fact, before: Version): string | false {
  const { meaning, label, value } = fact;
  const earlier = before.holdingFor(fact);
  const old = earlier.findLast(({ scope }) => scope === fact.scope) ?? earlier.at(-1);
  const isNow = `${label} is now ${value}${forScope(fact)}`;
  const isNowAndWas = `${isNow}, and was ${old?.value}`;
  switch (meaning) {
    case 'ignores':
      return (
        !earlier.some((each) => covers(each.value, value)) &&
        !NOT_SOURCE.test(value.replace(/^!+/, '')) &&
        before.mayRun(fact) &&
        `${label} gains ${value}${forScope(fact)}`
      );
    case 'laxFlag':
      return isTrue(fact) && !(old && isTrue(old)) && isNow;
    case 'defaultFlag':
      return !isTrue(fact) && (!old || isTrue(old)) && isNow;
    case 'strictFlag':
      return !isTrue(fact) && (old ? isTrue(old) : before.strictImplies(fact) || before.presets.length > 0) && isNow;
    case 'severity':
      if (severityOf(fact) < 0) return false;
      if (old) return severityOf(fact) < severityOf(old) && isNowAndWas;
      return severityOf(fact) < before.expectedSeverity && before.mayRun(fact) && isNow;
    case 'maximum':
      return Number(value) > Number(old?.value) && isNowAndWas;
    case 'minimum':
      return Number(value) < Number(old?.value) && isNowAndWas;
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

function isStricterThanUnset(fact: Fact, version: Version): boolean {
  const { meaning, value } = fact;
  if (typeof meaning === 'object') return meaning.scale.indexOf(value) > meaning.scale.indexOf(meaning.unset);
  if (meaning === 'strictFlag') return isTrue(fact) && !version.strictImplies(fact);
  return meaning === 'severity' && severityOf(fact) >= version.expectedSeverity;
}

/** What was checked because of a setting that the new version lacks. */
function lostWith(fact: Fact, before: Version, after: Version): string | false {
  const { meaning, label, value } = fact;
  const later = after.namesakes(fact);
  const newPresets = after.presets.filter((preset) => !before.presets.some((old) => old.value === preset.value));
  if (meaning === 'presets') {
    // A preset such as ./base.json is the team's own, and its name says nothing.
    const isReplaced = newPresets.some(
      (preset) => presetRank(preset) >= presetRank(fact) || preset.value.startsWith('.'),
    );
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
  return isStricterThanUnset(fact, after) && `${label}, which was ${value}, is gone`;
}

export function weakenings(tool: string, earlier: Setting[], later: Setting[]): Weakening[] {
  const before = new Version(tool, earlier);
  const after = new Version(tool, later);
  // A migration to a new format renames everything.
  const format = (settings: Setting[]): string | undefined => settings.find(({ name }) => name === 'version')?.value;
  if (tool === 'golangci-lint' && format(earlier) !== format(later)) return [];
  const isOld = (fact: Fact): boolean =>
    before.namesakes(fact).some(({ value, scope }) => value === fact.value && scope === fact.scope);
  return [
    ...after.facts.map((fact) => ({ message: !isOld(fact) && loosenedBy(fact, before), setting: fact.setting })),
    ...before.facts.map((fact) => ({ message: lostWith(fact, before, after) })),
  ].filter((each): each is Weakening => each.message !== false);
}
