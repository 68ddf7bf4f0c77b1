// The text of dist/THIRD-PARTY-LICENSES.txt. A package's notice has three sources: its own licence files, the copyright
// comments in its code, and a file of its name in scripts/licences/, for what those two leave out.
import fs from 'node:fs';
import path from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(?:licen[cs]e|copying)(?:[.-](?![cm]?[jt]s$)|$)/i;
/** A block comment, or a run of line comments, that starts a line. */
const COMMENT = /^[ \t]*\/\*[^]*?\*\/|(?:^[ \t]*\/\/.*\n)+/gm;

const readText = (file: string): string => fs.readFileSync(file, 'utf8');
const unique = (items: string[]): string[] => [...new Set(items)];
const packageFolderOf = (file: string): string | undefined => PACKAGE_FOLDER.exec(file)?.[0];

function licenceTextsIn(folder: string): string[] {
  const names = fs.readdirSync(folder).filter((name) => LICENCE_FILE.test(name));
  return names.map((name) => readText(path.join(folder, name)));
}

function copyrightComments(file: string): string[] {
  if (file.endsWith('.wasm')) return [];
  const comments = readText(file).match(COMMENT) ?? [];
  return comments.filter((comment) => /\bcopyright\b/i.test(comment));
}

/** The packages that a file's source map shows to be bundled into it, as by `../node_modules/node-forge/lib/aes.js`. */
function packagesInside(file: string): string[] {
  if (!fs.existsSync(`${file}.map`)) return [];
  const { sources } = JSON.parse(readText(`${file}.map`)) as { sources: string[] };
  return sources.flatMap((source) => packageFolderOf(source)?.split('node_modules/').at(-1) ?? []);
}

function noticeOf(folder: string, files: string[]): string {
  const manifest = JSON.parse(readText(`${folder}/package.json`)) as { name: string; version: string; license: string };
  const { name, version, license } = manifest;
  const addendumFile = `scripts/licences/${name}.txt`;
  const addendum = fs.existsSync(addendumFile) ? readText(addendumFile) : '';

  if (!addendum && licenceTextsIn(folder).length === 0)
    throw new Error(`${name} is bundled, and has no licence text. Put the text in ${addendumFile}.`);
  const uncovered = unique(files.flatMap(packagesInside)).filter((inner) => !addendum.includes(inner));
  if (uncovered.length > 0)
    throw new Error(
      `${name} has bundled ${uncovered.join(', ')}. Name each, with its licence text, in ${addendumFile}.`,
    );

  // A folder of borrowed code may have a licence of its own, as undici's lib/web/fetch/ has.
  const folders = unique([folder, ...files.map((file) => path.dirname(file))]);
  const texts = [...folders.flatMap(licenceTextsIn), addendum, ...files.flatMap(copyrightComments)];
  const paragraphs = unique(texts.map((text) => text.trim())).filter(Boolean);
  return [`== ${name} ${version} (${license})`, ...paragraphs].join('\n\n');
}

/** `files` are all that went into the build. Throws for a package whose licence text is not known. */
export function licenceNotices(files: string[]): string {
  const sorted = unique(files).sort();
  const folders = unique(sorted.flatMap((file) => packageFolderOf(file) ?? []));
  const filesIn = (folder: string): string[] => sorted.filter((file) => packageFolderOf(file) === folder);
  return `${folders.map((folder) => noticeOf(folder, filesIn(folder))).join('\n\n')}\n`;
}
