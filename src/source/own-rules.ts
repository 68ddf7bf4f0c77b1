// The rules that a team declares on a principle: their shape, and the checks that need the overlay applied.
import * as z from 'zod';
import type { Problem } from '../model/errors.ts';
import { MATCHERS, type Ethos, type OwnRule } from '../model/ethos.ts';
import { isList, isTable, valueAt } from '../system/values.ts';
import { contentPattern } from '../system/wildcards.ts';
import { ruleCatalog } from './catalog.ts';
import { field, filledText, lines, mode, strings } from './fields.ts';
import { textOf } from './scalars.ts';
import type { Path, Place, YamlFile } from './yaml-file.ts';

const RULE_ID = /^[\p{L}\p{N}][\p{L}\p{N}\p{M}_.-]{0,99}$/u;
const RESERVED_FAMILY = /^(?:checks|tools|review)\./;

const id = field(
  'a name of letters, digits, "-", "_" and "."',
  'Start it with a letter or digit, as in "no-console-log".',
  { type: 'string' },
  (value) => RULE_ID.exec(textOf(value)?.trim() ?? '')?.[0],
);

const content = field(
  'a regular expression',
  'Check its brackets and escapes, and put it in single quotes.',
  { type: 'string' },
  (value) => {
    // A block scalar ends with a line break that nobody means.
    const source = textOf(value)?.replace(/\n$/, '');
    return source && contentPattern(source) ? source : undefined;
  },
);

const filled = lines.refine((items) => items.length > 0, {
  message: 'one item or more',
  params: { fix: 'Add an item, or remove the key.' },
});

export const ownRuleSchema = z.object({
  id: id.describe('Unique. Findings carry it.'),
  files: lines.optional().describe("Globs for the files that it judges. Default: the principle's paths, or else all."),
  exclude: lines.optional().describe('Globs for the files that it leaves alone.'),
  content: content.optional().describe('A regular expression that no file may match.'),
  syntax: filledText.optional().describe('A tree-sitter query that no file may match.'),
  command: filled.optional().describe('The words of a command that an agent may not run.'),
  path: filled.optional().describe('Globs at which no file may be added.'),
  message: filledText.describe('What to do instead.'),
  mode: mode.optional().describe('Default: block.'),
  examples: z
    .object({ bad: strings.optional(), good: strings.optional() })
    .optional()
    .describe('Tried when the policy is compiled: each bad one must match, and no good one.'),
});

/** An override may give only the keys that it changes. */
export const ruleChangeSchema = ownRuleSchema.extend({ message: filledText.optional() });

export function withChanges(rules: OwnRule[], changes: z.output<typeof ruleChangeSchema>[] = []): OwnRule[] {
  const merged = [...rules];
  for (const change of changes) {
    const at = rules.findIndex((rule) => rule.id === change.id);
    const base = { message: '', ...merged[at] };
    // A new matcher replaces the old one, whose examples then no longer fit.
    const hasNewMatcher = MATCHERS.some((key) => change[key]);
    if (hasNewMatcher) for (const key of [...MATCHERS, 'examples'] as const) Reflect.deleteProperty(base, key);
    const changed = { ...base, ...change, message: change.message ?? base.message };
    if (at < 0) merged.push(changed);
    else merged[at] = changed;
  }
  return merged;
}

/** The place of the value at `path` in a rule, in whichever file gave it last. */
export type LocateRule = (principle: string, rule: string, path?: Path) => Place;

export function ruleLocator(primary: YamlFile | undefined, overlay: YamlFile | undefined): LocateRule {
  /** The items of the list at `list` whose id is `wanted`. */
  function itemsWithId(file: YamlFile | undefined, list: Path, wanted: string): { file: YamlFile; at: Path }[] {
    const items = valueAt(file?.data, list);
    return (isList(items) ? items : []).flatMap((item, index) =>
      file && isTable(item) && textOf(item.id)?.trim() === wanted ? [{ file, at: [...list, index] }] : [],
    );
  }
  return (principle, rule, path = []) => {
    const declared = [
      ...itemsWithId(primary, ['principles'], principle),
      ...itemsWithId(overlay, ['principles', 'additional'], principle),
      ...(overlay ? [{ file: overlay, at: ['principles', 'overrides', principle] }] : []),
    ].flatMap(({ file, at }) => itemsWithId(file, [...at, 'rules'], rule));
    const giving = declared.findLast(({ file, at }) => valueAt(file.data, [...at, ...path.slice(0, 1)]) !== undefined);
    const found = giving ?? declared.at(-1);
    return found?.file.locate([...found.at, ...path]) ?? {};
  };
}

export function checkOwnRules({ principles }: Ethos, locate: LocateRule, errors: Problem[]): void {
  const seen = new Map<string, string>();
  for (const principle of principles) {
    for (const rule of principle.own_rules) {
      const refuse = (path: Path, message: string, fix: string): void =>
        void errors.push({ ...locate(principle.id, rule.id, path), message: `rule "${rule.id}" ${message}`, fix });
      const given = MATCHERS.filter((key) => rule[key]);
      if (given.length !== 1) {
        const has = given.join(' and ') || 'nothing to match';
        refuse(given.slice(1, 2), `has ${has}`, `Give it exactly one of ${MATCHERS.join(', ')}.`);
      }
      if (!rule.message) refuse([], 'has no message', 'Add "message:" with what to do instead.');
      for (const key of ['files', 'exclude'] as const) {
        if (rule.command && rule[key]?.length) refuse([key], `judges commands, so ${key} has no effect`, 'Remove it.');
      }
      for (const key of ['files', 'exclude', 'path'] as const) {
        const at = rule[key]?.findIndex((glob) => glob.startsWith('!')) ?? -1;
        if (at >= 0)
          refuse([key, at], 'has a glob that starts with "!"', 'List exceptions under "exclude:", without it.');
      }
      if (Object.hasOwn(ruleCatalog(), rule.id) || RESERVED_FAMILY.test(rule.id))
        refuse(['id'], 'has an id that ethos uses', 'Choose another. To cite a built-in rule, use enforced_by.');
      const first = seen.get(rule.id);
      if (first) refuse(['id'], `is already declared on "${first}"`, 'Give each rule its own id.');
      seen.set(rule.id, principle.id);
    }
  }
}
