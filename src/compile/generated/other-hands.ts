// What formatters and merges do to a generated file. Neither is an edit by hand, and a new layout is no drift.
import { parseDocument } from 'yaml';
import { digestOf } from '../../system/builtins.ts';
import { documentData } from '../../system/yaml-data.ts';
import type { RecordEntry } from './record.ts';

/** JSON is YAML too. */
function dataOf(text: string): string | undefined {
  return JSON.stringify(documentData(parseDocument(text, { logLevel: 'error' })));
}

function jsonOf(text: string): string | undefined {
  try {
    return JSON.stringify(JSON.parse(text));
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Formatters wrap lines, pad tables, and choose the signs for bullets, emphasis and the quotes of front matter. */
function wordsOf(text: string): string {
  return text
    .replace(/^([ \t]*)[*+] /gm, '$1- ')
    .replace(/-{3,}/g, '-')
    .replace(/^>|[*_\\'"]/gm, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Formatters choose the quotes, and whether a list ends in a comma and a statement in a semicolon. */
const tokensOf = (text: string): string => text.replace(/[\s'";]/g, '').replace(/,(?=[\]})])/g, '');

/** By the end of a file's name: what its reader sees. Undefined when the text does not parse. */
const MEANINGS: [RegExp, (text: string) => string | undefined][] = [
  [/\.json$/, jsonOf],
  [/\.ya?ml$/, (text) => dataOf(text)?.concat(wordsOf(text.match(/^#.*/gm)?.join('\n') ?? ''))],
  [/\.md$/, wordsOf],
  [/\.(?:[cm]?js|toml)$/, tokensOf],
];

/** Whether two versions of the file `name` differ only as a formatter would make them. */
export function isReformatted(name: string, text: string, generated: string): boolean {
  const meaningOf = MEANINGS.find(([ending]) => ending.test(name))?.[1];
  const meaning = meaningOf?.(text);
  return meaning !== undefined && meaning === meaningOf?.(generated);
}

/** The digests that the text may have had before a formatter changed its quotes. A digest ignores white space. */
export function digestsBeforeFormatting(text: string): string[] {
  const doubleQuoted = text.replace(/(?<!\w)'([^'"\n]*)'/g, '"$1"');
  const singleQuoted = text.replace(/"([^'"\n]*)"/g, "'$1'");
  return [text, doubleQuoted, singleQuoted].map(digestOf);
}

const CONFLICT = /^<{7} [^]*^>{7} /m;

/** Git has mixed two generated versions: with a conflict in the file, or cleanly, and then with one in the record. */
export function isMixedByMerge(text: string, entry: RecordEntry | undefined): boolean {
  return CONFLICT.test(text) || new Set(entry?.digests).size > 1;
}
