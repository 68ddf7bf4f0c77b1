// What a rule is. It takes prepared input and returns hits; it never prints, exits or starts git.
import type { Bundle, BundleRule } from '../model/bundle.ts';
import type { Finding } from '../model/finding.ts';
import type { Call } from './call.ts';

export interface SourceFile {
  /** From the repository's root, with forward slashes. */
  path: string;
  size: number;
  executable: boolean;
  /** Absent for a binary file. */
  text?: string;
  isNew: boolean;
  /** Part of a merge commit. */
  isMerged?: boolean;
}

export interface Hit {
  message: string;
  line?: number;
  column?: number;
  /** Recognises the same fault in an earlier version of the file. By default: the message and the text of the line. */
  key?: string;
  /** The safe command to run instead. */
  instead?: string;
}

/** A rule has one facet or more. Its texts and the defaults of its `Options` are in policy/rules/. */
export interface Rule<Options = never> {
  id: string;
  /** Whether `file` needs to see this path. By default it sees all. */
  applies?(path: string, options: Options): boolean;
  /** Judges one file: as an agent is about to write it, as it is committed or pushed, and in CI. */
  file?(file: SourceFile, options: Options): Hit[] | Promise<Hit[]>;
  /** Judges what an agent's tool call would do. */
  call?(call: Call, options: Options): Hit[];
}

/** A rule that is on, with its settings. */
export interface ActiveRule {
  rule: Rule<unknown>;
  settings: BundleRule;
}

export function activeRules(rules: readonly Rule[], bundle: Bundle): ActiveRule[] {
  return rules.flatMap((rule) => {
    const settings = bundle.rules[rule.id];
    return settings ? [{ rule, settings }] : [];
  });
}

export function findingOf(
  { rule, settings }: ActiveRule,
  { message, line, column, instead }: Hit,
  file?: string,
): Finding {
  return {
    rule: rule.id,
    severity: settings.mode === 'block' ? 'error' : 'warning',
    file,
    line,
    column,
    message,
    principle_ids: settings.principle_ids,
    advice: instead ? { ...settings.advice, rerun: [instead] } : settings.advice,
  };
}
