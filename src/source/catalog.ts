import { once, type Table } from '../system/values.ts';
import { shippedData, shippedFiles } from './shipped.ts';

/** One entry of a file in policy/rules/. The rule's logic is in src/rules/, in the file that its id spells. */
export interface CatalogRule {
  /** standard: on by default. strict: on in that profile. opt-in: on only when the repository says so. */
  tier: 'standard' | 'strict' | 'opt-in';
  /** For a rule that does not block by default. */
  mode?: 'warn';
  /** For a rule of the gate: its name in `hooks.enabled_groups`. Without one it always runs. */
  group?: string;
  /** What the rule stops. */
  summary: string;
  /** How to repair a finding. */
  advice: string;
  steps?: string[];
  /** Ids from coding-ethos's stock ethos, cited when the repository's ethos has them. */
  principles?: string[];
  /** A profile turns the rule on only for an ethos that has this principle. */
  needs_principle?: string;
  /** The rule whose switch, mode and exclusions hold for this one too, unless the repository sets this one by name. */
  follows?: string;
  /** Settings from elsewhere that the rule gets among its options: the option's name, and the setting's. */
  settings?: Record<string, string>;
  /** Defaults, which also fix each option's type. */
  options?: Table;
  /** The fields of each option that is a list of mappings. */
  items?: Record<string, Table>;
  /** The options that hold regular expressions. */
  regexes?: string[];
}

export const ruleCatalog = once(
  () => Object.assign({}, ...shippedFiles('policy/rules').map(shippedData)) as Record<string, CatalogRule>,
);
