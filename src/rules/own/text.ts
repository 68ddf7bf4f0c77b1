// Finds a team's regular expression, or its tree-sitter query, in a file.
import { CouldNotCheck, messageOf } from '../../model/errors.ts';
import { compileQuery, languageOf, LANGUAGES, placeOf, withTree, type Query } from '../../syntax/trees.ts';
import { locator } from '../../system/text.ts';
import { uniqueBy } from '../../system/values.ts';
import type { SourceFile } from '../rule.ts';
import type { TimeLimit } from '../time-limit.ts';

export interface Spot {
  line: number;
  column: number;
}

type Text = Pick<SourceFile, 'path' | 'text'>;

/** The first match of each line. `pattern` is global. */
export function contentSpots(pattern: RegExp, file: Text, limit: TimeLimit): Spot[] {
  const { text } = file;
  if (text === undefined) return [];
  const spots: Spot[] = [];
  const locate = locator(text);
  for (const offset of limit.run(file, () => Array.from(text.matchAll(pattern), ({ index }) => index))) {
    const spot = locate(offset);
    if (spots.at(-1)?.line !== spot.line) spots.push(spot);
  }
  return spots;
}

/** Undefined when the query is written for another language than that of the file. */
async function queryFor(rule: string, source: string, { path }: Text, named: string[]): Promise<Query | undefined> {
  const language = languageOf(path);
  if (!language) return undefined;
  try {
    return await compileQuery(language, source);
  } catch (error) {
    for (const other of named.includes(language) ? [] : LANGUAGES)
      if (await compileQuery(other, source).catch(() => undefined)) return undefined;
    throw new CouldNotCheck({
      file: path,
      message: `the query of ${rule} is not valid for ${language}: ${messageOf(error)}`,
      fix: 'Run "ethos generate" to see where.',
    });
  }
}

/** Where each match's first capture starts. A name that starts with "_" only serves a predicate. */
export async function syntaxSpots(
  rule: string,
  { query: source, languages }: { query: string; languages: string[] },
  file: Text,
  limit: TimeLimit,
): Promise<Spot[]> {
  const query = await queryFor(rule, source, file, languages);
  if (!query) return [];
  const spots = await withTree(file, (root) =>
    limit
      .run(file, () => query.matches(root))
      .flatMap(({ captures }) => captures.find(({ name }) => !name.startsWith('_')) ?? captures[0] ?? [])
      .map(({ node }) => placeOf(node)),
  );
  return uniqueBy(spots ?? [], (spot) => `${spot.line}:${spot.column}`);
}
