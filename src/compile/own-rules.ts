// A team's own rules, as the bundle holds them.
import { splitWords } from '../git/command.ts';
import type { BundleRule } from '../model/bundle.ts';
import type { Ethos, OwnRule, Principle } from '../model/ethos.ts';
import { globsToRegex } from '../source/patterns.ts';
import { languageOf } from '../syntax/trees.ts';
import { oneLine } from '../system/text.ts';
import { unique } from '../system/values.ts';

const GLOB_OR_SLASH = /[*?[{/]/;

/** The rule's own globs, or else its principle's paths. There `src` means `./src`, and not a `src` at any depth. */
export function filesOf({ files = [] }: OwnRule, { paths }: Principle): string[] {
  return files.length > 0 ? files : paths.map((each) => (GLOB_OR_SLASH.test(each) ? each : `./${each}`));
}

const EXTENSION = /\.([^./]+)$/;

/** Those that the globs name by their extensions, as in `*.py` and `*.{ts,tsx}`. */
function languagesOf(globs: string[]): string[] {
  const extensions = globs.flatMap((glob) => EXTENSION.exec(glob)?.[1]?.match(/\w+/g) ?? []);
  return unique(extensions.flatMap((extension) => languageOf(`.${extension}`) ?? []));
}

export function compileOwnRule(rule: OwnRule, principle: Principle, { principles }: Ethos): BundleRule {
  const { id, content, syntax, command, path = [], exclude = [] } = rule;
  const files = command ? [] : filesOf(rule, principle);
  const claiming = principles.filter(({ enforced_by }) => enforced_by.includes(id));
  return {
    mode: rule.mode === 'warn' ? 'warn' : 'block',
    options: {},
    principle_ids: unique([principle, ...claiming].map((each) => each.id)),
    exclude: globsToRegex(exclude),
    own: {
      message: oneLine(rule.message),
      files: globsToRegex(files),
      content,
      syntax: syntax === undefined ? undefined : { query: syntax, languages: languagesOf(files) },
      command: command?.length === 1 ? splitWords(command[0] ?? '') : command,
      path: globsToRegex(path),
    },
  };
}

export function ownRules(ethos: Ethos): Record<string, BundleRule> {
  const entries = ethos.principles.flatMap((principle) =>
    principle.own_rules
      .filter(({ mode }) => mode !== 'off')
      .map((rule) => [rule.id, compileOwnRule(rule, principle, ethos)] as const),
  );
  return Object.fromEntries(entries);
}

/** What a rule stops, in a phrase. `code` marks a piece of the user's text. */
export function describeOwnRule(rule: OwnRule, principle: Principle, code: (text: string) => string): string {
  const { content, syntax, command, path = [], exclude = [] } = rule;
  if (command) return `Running ${code(command.join(' '))}`;
  const list = (globs: string[]): string => globs.map(code).join(', ');
  const files = filesOf(rule, principle);
  const pattern = content ?? syntax;
  return [
    pattern ? `${content ? 'Text' : 'Code'} that matches ${code(oneLine(pattern))}` : `Adding a file at ${list(path)}`,
    files.length > 0 ? ` in ${list(files)}` : '',
    exclude.length > 0 ? `, except in ${list(exclude)}` : '',
  ].join('');
}
