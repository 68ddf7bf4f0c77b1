// Every check of the AI review with its prompt: the pack's, the shipped Markdown files, the principles' and the repository's.
import path from 'node:path';
import { listCheckoutFolder, readCheckoutFile } from '../git/sparse.ts';
import { SourceError } from '../model/errors.ts';
import type { Principle } from '../model/ethos.ts';
import { PLACEHOLDER, REVIEW, ruleOfCheck, type ReviewCheck } from '../model/review.ts';
import { REVIEW_FOLDER } from '../source/names.ts';
import { globsToRegex } from '../source/patterns.ts';
import { readCheckFiles, type CheckFile } from '../source/review-checks.ts';
import { packagePath } from '../system/package.ts';
import { oneLine } from '../system/text.ts';
import type { CompileContext } from './context.ts';
import { promptRenderer, shippedChecks, type Selector } from './prompt-pack.ts';

type Draft = Omit<ReviewCheck, 'principle_ids'>;
type RenderPrompt = ReturnType<typeof promptRenderer>;

const IN_SCRIPTS_FOLDER = /(?:^|\/)scripts\//;
/** Rust's `#![…]` is no shebang. */
const SHEBANG = /^#!(?!\[)/;
/** Splitting at this makes `python` of `python3.12`. */
const VERSION_AND_SPACE = /[\d.]*(?:\s|$)/;

function selectorOf(selector: Selector): ReviewCheck['selects'] {
  return (file, firstLine) => {
    if (selector.excludeSubstrings.some((part) => file.includes(part))) return false;
    if (selector.excludePrefixes.some((prefix) => file.startsWith(prefix))) return false;
    const extension = path.posix.extname(file).toLowerCase();
    if (selector.includeExtensions.includes(extension)) return true;
    if (selector.allowExtensionlessInScripts && !extension && IN_SCRIPTS_FOLDER.test(file)) return true;
    const words = SHEBANG.test(firstLine) ? firstLine.split(VERSION_AND_SPACE) : [];
    return words.some((word) => selector.shebangMarkers.some((marker) => word.endsWith(marker)));
  };
}

const MATCHES_NOTHING = '(?!)';

function globMatcher(globs: string[] = []): (file: string) => boolean {
  const pattern = new RegExp(globsToRegex(globs) ?? MATCHES_NOTHING, 's');
  return (file) => pattern.test(file);
}

function packChecks(render: RenderPrompt): Draft[] {
  const { checks, selectors, descriptions } = shippedChecks();
  return Object.entries(checks).map(([name, { fileScope, batchSize, maxFileSizeKb }]) => ({
    name,
    description: descriptions[name] ?? '',
    source: 'ethos:policy/review-checks.yaml',
    mode: 'block',
    from: 'patch',
    scope: 'files',
    selects: selectorOf(selectors[fileScope]),
    batchSize,
    maxFileKb: maxFileSizeKb,
    prompt: render(name),
  }));
}

function checkOfPrinciple({ id, title, directive, sections, paths }: Principle): CheckFile {
  const lead = `Report only breaches of the principle "${oneLine(title)}" (${id}). A plain breach is CRITICAL; a doubtful one is a WARNING.`;
  return {
    name: `principle.${id}`,
    source: 'enforced_by',
    description: oneLine(directive),
    files: paths.length > 0 ? paths : undefined,
    body: [lead, directive, ...sections.map(({ body }) => body)].join('\n\n'),
  };
}

/** What `file` leaves out stays as it is in the check of the same name. */
function overrideCheck(base: Draft | undefined, file: CheckFile, render: RenderPrompt): Draft {
  const { name, source, body } = file;
  const prompt = body ? render('check', { instructions: body }) : base?.prompt;
  if (!prompt?.includes(PLACEHOLDER)) {
    throw new SourceError({
      file: source,
      message: `this check says nothing to look for, and there is no check "${name}" that it could change`,
      fix: 'Write the instructions below the front matter. "ethos review --list" shows the names.',
    });
  }
  const { source_files: sourceFiles, foreign_files: foreignFiles } = shippedChecks();
  const isWanted = file.files ? globMatcher(file.files) : (base?.selects ?? globMatcher(sourceFiles));
  const isExcluded = globMatcher([...(file.exclude ?? []), ...(base || file.files ? [] : foreignFiles)]);
  return {
    name,
    source,
    description: file.description ?? base?.description ?? oneLine(body.split('\n', 1)[0] ?? ''),
    mode: file.mode ?? base?.mode ?? 'block',
    from: file.from ?? base?.from ?? 'patch',
    scope: file.scope ?? base?.scope ?? 'files',
    selects: (each, firstLine) => isWanted(each, firstLine) && !isExcluded(each),
    batchSize: base?.batchSize ?? 5,
    maxFileKb: file.max_file_kb ?? base?.maxFileKb ?? 50,
    prompt,
  };
}

/** `directory` holds the repository's own checks. */
export function reviewChecks(context: CompileContext, directory: string): ReviewCheck[] {
  const { principles } = context.sources.ethos;
  const render = promptRenderer(context);
  const claiming = (id: string): Principle[] => principles.filter(({ enforced_by }) => enforced_by.includes(id));
  const drafts = new Map(packChecks(render).map((check) => [check.name, check]));
  const files = [
    ...readCheckFiles(packagePath('.'), 'templates/review').map((file) => ({
      ...file,
      source: `ethos:${file.source}`,
    })),
    ...claiming(REVIEW).map(checkOfPrinciple),
    ...readCheckFiles(
      directory,
      REVIEW_FOLDER,
      (folder) => listCheckoutFolder(context.invocation, folder),
      (file) => readCheckoutFile(context.invocation, file),
    ),
  ];
  for (const file of files) drafts.set(file.name, overrideCheck(drafts.get(file.name), file, render));
  return [...drafts.values()].map((check) => ({
    ...check,
    principle_ids: [
      ...claiming(REVIEW).filter(({ id }) => check.name === `principle.${id}`),
      ...claiming(ruleOfCheck(check)),
    ].map(({ id }) => id),
  }));
}
