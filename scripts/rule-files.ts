// Holds the code of the rules to their catalog: one entry, one file named after the id, and one line in the registry.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Rule } from '../src/rules/rule.ts';
import { isTable, type Table } from '../src/system/values.ts';

const FACETS = ['file', 'project', 'message', 'call'];

interface ExportedRule {
  /** From the source folder, such as `rules/git/hook-bypass.ts`. */
  file: string;
  exportName: string;
  rule: Rule;
}

/** `git.hook_bypass` is in `rules/git/hook-bypass.ts`. */
const fileOf = (id: string): string => `rules/${id.replace('.', '/').replaceAll('_', '-')}.ts`;

/** `git.hook_bypass` is exported as `hookBypass`. */
const exportNameOf = (id: string): string =>
  id.slice(id.indexOf('.') + 1).replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

const isRule = (value: unknown): value is Rule => isTable(value) && typeof value.id === 'string';

const load = (folder: string, file: string): Promise<Table> =>
  import(pathToFileURL(path.resolve(folder, file)).href) as Promise<Table>;

async function exportedRules(folder: string, files: string[]): Promise<ExportedRule[]> {
  const found: ExportedRule[] = [];
  for (const file of files) {
    for (const [exportName, rule] of Object.entries(await load(folder, file))) {
      if (isRule(rule)) found.push({ file, exportName, rule });
    }
  }
  return found;
}

/** `entries` are those of policy/rules/, each with its id as its name. */
export async function ruleFileProblems(folder: string, entries: { file: string; name: string }[]): Promise<string[]> {
  const files = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => file.replaceAll(path.sep, '/'));
  const exported = await exportedRules(
    folder,
    files.filter((file) => file.startsWith('rules/')),
  );
  const registered = (await load(folder, 'rules/registry.ts')).RULES as Rule[];
  const otherLayers = files
    .filter((file) => !file.startsWith('rules/'))
    .map((file) => fs.readFileSync(path.join(folder, file), 'utf8'));

  function causesOf({ file, exportName, rule }: ExportedRule): string[] {
    const { id } = rule;
    const causes: string[] = [];
    if (file !== fileOf(id)) causes.push(`must be in src/${fileOf(id)}`);
    if (exportName !== exportNameOf(id)) causes.push(`must be exported as ${exportNameOf(id)}`);
    if (!entries.some(({ name }) => name === id)) causes.push('has no entry in policy/rules/');
    const listings = registered.filter((each) => each.id === id).length;
    if (listings !== 1) causes.push(`must be in src/rules/registry.ts once, and is there ${listings} times`);
    if (rule.enforcedBy) {
      const isImported = otherLayers.some((text) => text.includes(`/${file}'`));
      if (!isImported) causes.push('has enforcedBy, but no higher layer imports it');
    } else if (!FACETS.some((facet) => facet in rule)) {
      causes.push(`judges nothing: it needs one of ${FACETS.join(', ')}`);
    }
    return causes;
  }

  const lacksFile = (id: string): boolean => !exported.some(({ rule }) => rule.id === id);
  return [
    ...exported.flatMap((each) => causesOf(each).map((cause) => `src/${each.file}: ${each.rule.id}: ${cause}`)),
    ...entries
      .filter(({ name }) => lacksFile(name))
      .map(({ file, name }) => `${file}: ${name}: has no code in src/${fileOf(name)}`),
    ...registered
      .filter(({ id }) => lacksFile(id))
      .map(({ id }) => `src/rules/registry.ts: ${id}: must be exported by src/${fileOf(id)}`),
  ];
}
