// Tries each of a team's rules on its own examples, with the code that the hooks run.
import type { BundleOwnRule, BundleRule } from '../model/bundle.ts';
import { messageOf, SourceError, type Problem } from '../model/errors.ts';
import type { OwnRule } from '../model/ethos.ts';
import { KNOWN_AGENTS } from '../providers/known-agents.ts';
import { isCommand } from '../rules/own/command.ts';
import { ownRule } from '../rules/own/own-rule.ts';
import { TooSlow } from '../rules/time-limit.ts';
import { TooComplex } from '../shell/effects.ts';
import { withResources } from '../shell/resources.ts';
import type { Sources } from '../source/load.ts';
import { shippedData, shippedFiles } from '../source/shipped.ts';
import type { Path } from '../source/yaml-file.ts';
import { compileQuery, LANGUAGES, loadParser, type Language } from '../syntax/trees.ts';
import { clip, matcherOf } from '../system/text.ts';
import { compileOwnRule, filesOf } from './own-rules.ts';

const SAMPLE_FILES: Record<Language, string> = {
  python: 'example.py',
  go: 'example.go',
  typescript: 'example.ts',
  tsx: 'example.tsx',
  javascript: 'example.js',
};

/** The working directory of an example command, so that no real file can change what it means. */
const NOWHERE = '/dev/null';

type Fault = Pick<Problem, 'message' | 'fix'> & { path: Path };

/** The names of files in which the query can be tried, or else why there is none. */
async function sampleFiles({ query, languages }: NonNullable<BundleOwnRule['syntax']>): Promise<string[] | Fault> {
  const path = ['syntax'];
  const files: string[] = [];
  const causes: string[] = [];
  for (const language of LANGUAGES.filter((each) => languages.length === 0 || languages.includes(each))) {
    try {
      if ((await compileQuery(language, query)).captureNames.length === 0)
        return { path, message: 'has a query that captures nothing', fix: 'Put "@match" after the node to report.' };
      files.push(SAMPLE_FILES[language]);
    } catch (error) {
      causes.push(`${language} (${messageOf(error)})`);
    }
  }
  if (files.length > 0 && (languages.length === 0 || causes.length === 0)) return files;
  return {
    path,
    message: `has a query that is not valid for ${causes.join(', ')}`,
    fix: 'Correct the query, or let "files:" name only the extensions that it is written for.',
  };
}

async function isMatch(id: string, settings: BundleRule, example: string, files: string[]): Promise<boolean> {
  const { command, path } = settings.own ?? {};
  if (command) {
    const { Analysis } = await import('../shell/analyze.ts');
    return withResources({ shippedData, shippedFiles, loadParser }, (resources) => {
      const analysis = new Analysis(NOWHERE, {}, resources, KNOWN_AGENTS);
      analysis.addText(example);
      return analysis.effects.some((effect) => effect.kind === 'run' && isCommand(command, effect));
    });
  }
  const rule = ownRule(id, settings);
  if (path) {
    const name = example.trim().replace(/^\.?\//, '');
    return Boolean(rule?.applies?.(name, {})) && !matcherOf(settings.exclude)(name);
  }
  for (const file of files) {
    const source = { path: file, text: example, size: example.length, executable: false, isNew: true };
    if ((await rule?.file?.(source, {}))?.length) return true;
  }
  return false;
}

/** `*.rb`, `src/*.{c,h}` */
const ENDS_IN_EXTENSION = /\*\.(?:\w+|\{[\w,]+\})$/;

async function faultsOf({ id, examples = {} }: OwnRule, globs: string[], settings: BundleRule): Promise<Fault[]> {
  const namesOnlySuffixes = globs.length > 0 && globs.every((glob) => ENDS_IN_EXTENSION.test(glob));
  if (settings.own?.syntax?.languages.length === 0 && namesOnlySuffixes) {
    const message = `can never match, since ethos has no grammar for ${globs.join(', ')}`;
    return [
      { path: ['syntax'], message, fix: `Use "content:" instead. There are grammars for ${LANGUAGES.join(', ')}.` },
    ];
  }
  const files = settings.own?.syntax ? await sampleFiles(settings.own.syntax) : ['example'];
  if (!Array.isArray(files)) return [files];
  const faults: Fault[] = [];
  for (const kind of ['bad', 'good'] as const) {
    for (const [index, example] of (examples[kind] ?? []).entries()) {
      const path = ['examples', kind, index];
      const named = `its ${kind} example ${JSON.stringify(clip(example, 60))}`;
      try {
        const shouldMatch = kind === 'bad';
        const matches = await isMatch(id, settings, example, files);
        if (matches === shouldMatch) continue;
        const message = `${shouldMatch ? 'does not match' : 'matches'} ${named}`;
        faults.push({ path, message, fix: 'Correct the rule or the example.' });
      } catch (error) {
        if (!(error instanceof TooSlow || error instanceof TooComplex)) throw error;
        const fix = error instanceof TooSlow ? error.problems[0]?.fix : undefined;
        return [...faults, { path, message: `takes too long on ${named}`, fix: fix ?? 'Shorten the example.' }];
      }
    }
  }
  return faults;
}

/** Throws for every wrong query and example. A rule that is off is not tried. */
export async function proveRules({ ethos, locateRule }: Sources): Promise<void> {
  const problems: Problem[] = [];
  for (const principle of ethos.principles) {
    for (const rule of principle.own_rules.filter(({ mode }) => mode !== 'off')) {
      const settings = compileOwnRule(rule, principle, ethos);
      for (const { path, message, fix } of await faultsOf(rule, filesOf(rule, principle), settings))
        problems.push({ ...locateRule(principle.id, rule.id, path), message: `rule "${rule.id}" ${message}`, fix });
    }
  }
  if (problems.length > 0) throw new SourceError(problems);
}
