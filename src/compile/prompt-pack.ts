// The prompts of the AI review, and the facts that they are grounded in, as one JSON file.
import path from 'node:path';
import { SourceError } from '../model/errors.ts';
import type { PlannedFile } from '../model/plan.ts';
import { PLACEHOLDER } from '../model/review.ts';
import type { Settings } from '../source/config-schema.ts';
import { PRIMARY_NAMES, TEMPLATE_OVERRIDES } from '../source/names.ts';
import type { ShippedChecks } from '../source/policy-schemas/others.ts';
import { stock } from '../source/principles.ts';
import { shippedData } from '../source/shipped.ts';
import { isInside, relativePath, resolveLinks } from '../system/files.ts';
import { compareText, isTable, type Table } from '../system/values.ts';
import type { CompileContext } from './context.ts';
import { docView } from './doc-view.ts';

const PACK_FILE = '.code-ethos/gemini/prompt-pack.json';
const VERSION = 1;

export interface Selector {
  includeExtensions: string[];
  excludeSubstrings: string[];
  excludePrefixes: string[];
  allowExtensionlessInScripts: boolean;
  shebangMarkers: string[];
}

export const shippedChecks = (): ShippedChecks => shippedData('policy/review-checks.yaml') as ShippedChecks;

/** Of a file outside the repository only the name is given, since its path differs between machines. */
function sourceName(root: string, file: string | undefined): string {
  if (!file) return '';
  const located = isInside(file, root) ? file : path.join(resolveLinks(path.dirname(file)), path.basename(file));
  return isInside(located, root) ? relativePath(root, located) : path.basename(file);
}

function enforcementNotes({ style, python, gemini }: Settings): string[] {
  const { direct_imports: imports, sql_centralization: sql, pytest_gate: pytest } = python;
  const listing = (lead: string, items: string[]): string | false => items.length > 0 && `${lead} ${items.join(', ')}.`;
  return [
    `The linters allow lines of up to ${style.line_length} characters.`,
    `Python code, if there is any, targets version ${style.python_version}.`,
    listing('Python sources are in', python.source_paths),
    listing('Python tests, if there are any, are in', python.test_paths),
    listing('Type stubs are in', python.stub_paths),
    imports.enabled && listing('Outside code imports only the public face of', imports.packages),
    sql.enabled && listing('SQL text belongs in', [sql.module_name, ...sql.central_paths].filter(Boolean)),
    python.plan_completion.enabled && 'A plan may be marked complete only when none of its items is open.',
    pytest.enabled && `The tests must pass: ${pytest.test_command.join(' ') || 'pytest'}.`,
    listing('Do not report mode flags in files that match', gemini.modal_allowlist_files),
  ].filter((note) => note !== false);
}

function groundingOf({ sources: { ethos, config } }: CompileContext): Table {
  return {
    principles: ethos.principles.map(({ id, order, title, directive, summary, quick_ref, agent_hints }) => ({
      id,
      order,
      title,
      directive,
      summary,
      quick_ref: quick_ref.slice(0, 3),
      agent_hint: agent_hints.gemini ?? '',
    })),
    repo_commands: ethos.repo.commands,
    repo_paths: ethos.repo.paths,
    repo_notes: ethos.repo.notes,
    gemini_notes: [...(ethos.notes.gemini?.profile ?? []), ...(ethos.notes.gemini?.repo ?? [])],
    enforcement_notes: enforcementNotes(config.settings),
  };
}

function holdsPlaceholder(value: unknown): boolean {
  if (typeof value === 'string') return value.includes(PLACEHOLDER);
  return typeof value === 'object' && value !== null && Object.values(value).some(holdsPlaceholder);
}

/** A copy in which no text of the user's can be taken for the placeholder. */
function withoutPlaceholder(data: Table): Table {
  if (!holdsPlaceholder(data)) return data;
  return JSON.parse(JSON.stringify(data).replaceAll(PLACEHOLDER, '{ code_content }')) as Table;
}

/** The notes and hints that ethos fills in are not the team's, so the shipped prompts leave them out. */
function stockTexts(): string[] {
  const { notes, hints, hints_by_tag } = stock();
  return [...(notes.gemini ?? []), ...[hints, ...Object.values(hints_by_tag)].flatMap(({ gemini }) => gemini ?? [])];
}

function factsOf(context: CompileContext): Table {
  const { ethos, config } = context.sources;
  return {
    project: {
      name: context.repoName,
      context: ethos.repo.overview || config.settings.project.review_context,
      repo_overview: ethos.repo.overview,
    },
    grounding: groundingOf(context),
  };
}

/** Renders a template of templates/prompts/, with `own` beside the facts that all of them get. */
export function promptRenderer(context: CompileContext): (name: string, own?: Table) => string {
  const { principles } = docView(context);
  const data = withoutPlaceholder({ ...factsOf(context), principles, stock_texts: stockTexts() });
  const grounding_text = context.render('prompts/grounding', data).trim();
  return (name, own = {}) => {
    const prompt = context.render(`prompts/${name}`, { ...data, ...withoutPlaceholder(own), grounding_text });
    const count = prompt.split(PLACEHOLDER).length - 1;
    if (count === 1) return prompt;
    throw new SourceError({
      file: `${TEMPLATE_OVERRIDES}/prompts`,
      message: `the prompt of ${name}.liquid holds ${PLACEHOLDER} ${count} times, and needs it exactly once`,
      fix: `Write ${PLACEHOLDER} where the files go. The shipped "prompts/reply" template ends with it.`,
    });
  };
}

const NOT_PRINTABLE_ASCII = /[\x7f-\uffff]/g;

/** Sorted keys and ASCII only, as coding-ethos writes it. */
function formatPack(pack: Table): string {
  const sorted = (_key: string, value: unknown): unknown =>
    isTable(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => compareText(a, b))) : value;
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(pack, sorted, 2).replace(NOT_PRINTABLE_ASCII, escaped)}\n`;
}

export function planPrompts(context: CompileContext): PlannedFile[] {
  const { root, files, config } = context.sources;
  if (config.settings.generate.lean && !config.settings.review.enabled) return [];
  const { selectors, checks } = shippedChecks();
  const render = promptRenderer(context);
  const content = formatPack({
    version: VERSION,
    sources: {
      primary: sourceName(root, files.primary) || PRIMARY_NAMES[0],
      repo_ethos: sourceName(root, files.repoEthos),
      repo_config: sourceName(root, files.repoConfig),
    },
    ...factsOf(context),
    checks: Object.fromEntries(
      Object.entries(checks).map(([name, check]) => [name, { ...check, selector: selectors[check.fileScope] }]),
    ),
    prompts: Object.fromEntries(Object.keys(checks).map((name) => [name, render(name)])),
  });
  return [{ path: PACK_FILE, group: 'prompts', content }];
}
