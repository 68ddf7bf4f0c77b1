// Checks between principles: unique ids and orders, and references that lead somewhere.
// They read unvalidated data, so that their faults are reported in the same run as all others.
import { isReviewRule } from '../model/review.ts';
import { isList, isTable, valueAt, type Table } from '../system/values.ts';
import { ruleCatalog } from './catalog.ts';
import { integerOf } from './fields.ts';
import { textOf } from './scalars.ts';
import { toolCatalog } from './tool-catalog.ts';
import { pathText, suggest, type Diagnostics } from './validate.ts';
import type { Path, YamlFile } from './yaml-file.ts';

interface Entry {
  file: YamlFile;
  path: Path;
  data: Table;
}

const idOf = (entry: Entry): string | undefined => textOf(entry.data.id)?.trim();

function entriesAt(file: YamlFile | undefined, path: Path): Entry[] {
  const holder = valueAt(file?.data, path);
  const items: [PropertyKey, unknown][] = isList(holder)
    ? [...holder.entries()]
    : Object.entries(isTable(holder) ? holder : {});
  return items.flatMap(([key, data]) => (file && isTable(data) ? [{ file, path: [...path, key], data }] : []));
}

function requireUnique(
  entries: Entry[],
  key: string,
  valueOf: (entry: Entry) => unknown,
  { errors }: Diagnostics,
): void {
  const seen = new Map<unknown, Entry>();
  for (const entry of entries) {
    const value = valueOf(entry);
    const first = seen.get(value);
    if (value === undefined) continue;
    if (!first) {
      seen.set(value, entry);
      continue;
    }
    const { file, line } = first.file.locate([...first.path, key]);
    errors.push({
      ...entry.file.locate([...entry.path, key]),
      message: `duplicate ${key} "${textOf(entry.data[key])}": it is already used ${line ? `at ${file}:${line}` : 'by the shipped ethos'}`,
      fix: `Give each its own ${key}.`,
    });
  }
}

function* namesAt(entry: Entry, key: string): Generator<[string, Path]> {
  for (const [index, item] of [entry.data[key]].flat().entries()) {
    const name = textOf(item)?.trim();
    if (name) yield [name, [...entry.path, key, index]];
  }
}

function requirePrinciples(entries: Entry[], key: string, ids: Set<string>, problems: Diagnostics['errors']): void {
  for (const entry of entries) {
    for (const [id, path] of namesAt(entry, key)) {
      if (ids.has(id)) continue;
      problems.push({
        ...entry.file.locate(path),
        message: `${key} names "${id}", but no principle has that id`,
        fix: suggest(id, ids, 'Correct the id, or remove it.'),
      });
    }
  }
}

function checkPrinciple(entry: Entry, diagnostics: Diagnostics): void {
  const { file, path, data } = entry;
  const sections = entriesAt(file, [...path, 'sections']);
  requireUnique(sections, 'id', idOf, diagnostics);
  const hasNoSections = data.sections === undefined || (isList(data.sections) && data.sections.length === 0);
  if (hasNoSections && (data.body === undefined || textOf(data.body)?.trim() === '')) {
    diagnostics.errors.push({
      ...file.locate(path),
      message: `${pathText(path)} has neither a body nor sections`,
      fix: 'Add "body:" with the reason for the principle.',
    });
  }
  const expressions = entriesAt(file, [...path, 'policy', 'expressions']);
  if (expressions.length > 0) {
    diagnostics.warnings.push({
      ...file.locate([...path, 'policy']),
      message: `not enforced: the CEL policies of "${idOf(entry)}" (${expressions.map((item) => idOf(item) ?? 'unnamed').join(', ')})`,
      fix: 'ethos does not evaluate CEL. The principle still reaches the agent docs.',
    });
  }
}

function checkEnforcedBy(entry: Entry, own: string[], { warnings }: Diagnostics): void {
  const rules = [...own, ...Object.keys(toolCatalog()).map((name) => `tools.${name}`), 'pytest.gate', 'go.test'];
  for (const [claim, path] of namesAt(entry, 'enforced_by')) {
    const isToolCode = claim.includes(':');
    if (isToolCode || claim.startsWith('checks.') || isReviewRule(claim) || rules.includes(claim)) continue;
    warnings.push({
      ...entry.file.locate(path),
      message: `enforced_by names "${claim}", which is no rule of ethos`,
      fix: suggest(claim, rules, 'Run "ethos explain" for the rules, or write a tool code as "tool:code".'),
    });
  }
}

/** `primary` is undefined when it could not be parsed, and then nothing can be said about references to it. */
export function checkLinks(
  primary: YamlFile | undefined,
  overlay: YamlFile | undefined,
  diagnostics: Diagnostics,
): void {
  const listed = (file: YamlFile | undefined, path: Path): Entry[] =>
    isList(valueAt(file?.data, path)) ? entriesAt(file, path) : [];
  const own = listed(primary, ['principles']);
  const added = listed(overlay, ['principles', 'additional']);
  const overrides = entriesAt(overlay, ['principles', 'overrides']);
  const skills = [...listed(primary, ['skills']), ...listed(overlay, ['skills'])];
  const all = [...own, ...added];

  // Ids become file names, and some file systems ignore case.
  const fileNameOf = (entry: Entry): unknown => idOf(entry)?.normalize().toLowerCase();
  requireUnique(all, 'id', fileNameOf, diagnostics);
  requireUnique(all, 'order', (entry) => integerOf(entry.data.order), diagnostics);
  requireUnique(skills, 'id', fileNameOf, diagnostics);
  for (const entry of all) checkPrinciple(entry, diagnostics);
  const declared = [...all, ...overrides].flatMap(({ file, path }) => listed(file, [...path, 'rules']));
  const rules = [...Object.keys(ruleCatalog()), ...declared.flatMap((entry) => idOf(entry) ?? [])];
  for (const entry of [...all, ...overrides]) checkEnforcedBy(entry, rules, diagnostics);
  if (own.length === 0) return;

  const ownIds = new Set(own.flatMap((entry) => idOf(entry) ?? []));
  const allIds = new Set(all.flatMap((entry) => idOf(entry) ?? []));
  requirePrinciples(own, 'related', ownIds, diagnostics.errors);
  requirePrinciples([...added, ...overrides], 'related', allIds, diagnostics.errors);
  requirePrinciples(skills, 'principle_ids', allIds, diagnostics.warnings);
  for (const { file, path } of overrides) {
    const id = String(path.at(-1));
    if (ownIds.has(id)) continue;
    diagnostics.errors.push({
      ...file.locate(path, 'key'),
      message: `cannot override "${id}": ${primary?.name} has no principle with that id`,
      fix: allIds.has(id)
        ? 'Change it where principles.additional defines it.'
        : suggest(id, ownIds, 'Correct the id, or define it under principles.additional.'),
    });
  }
}
