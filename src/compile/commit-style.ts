// Finds out whether a repository's history already follows Conventional Commits.
import { recentMessages } from '../git/client.ts';
import type { Worktree } from '../git/repository.ts';
import { conventionHits, typeOf, type ConventionOptions } from '../rules/commit/convention.ts';
import { ruleCatalog } from '../source/catalog.ts';
import { unique, type Table } from '../system/values.ts';

const USUAL_TYPES = ['build', 'chore', 'ci', 'docs', 'feat', 'fix', 'perf', 'refactor', 'revert', 'style', 'test'];
const FEWEST_COMMITS = 5;
const MOST_COMMITS = 50;
const LEAST_SHARE_OF_USUAL_TYPES = 0.8;

/** Settings of `commit.convention` under which every recent commit passes, merges and the first commit aside. */
export async function commitStyleOf(worktree: Worktree): Promise<Table | undefined> {
  const defaults = ruleCatalog()['commit.convention']?.options as unknown as ConventionOptions;
  const isIgnored = (text: string): boolean => defaults.ignored_prefixes.some((prefix) => text.startsWith(prefix));
  const messages = (await recentMessages(worktree, MOST_COMMITS)).filter((text) => !isIgnored(text));
  const types = messages.flatMap((text) => typeOf(text) ?? []);
  // Subjects such as "parser: accept tabs" have the same form, but name an area, of which any may come next.
  const usual = types.filter((type) => USUAL_TYPES.includes(type));
  if (messages.length < FEWEST_COMMITS || usual.length < messages.length * LEAST_SHARE_OF_USUAL_TYPES) return undefined;

  const longest = Math.max(...messages.map((text) => text.split('\n', 1).join().length));
  const settings = {
    allowed_types: unique([...USUAL_TYPES, ...types]).sort(),
    require_scope: false,
    ...(longest > defaults.max_header_length && { max_header_length: longest }),
  };
  const passes = messages.every((text) => conventionHits(text, { ...defaults, ...settings }).length === 0);
  return passes ? { enabled: true, ...settings } : undefined;
}
