// Finds out whether a repository's history already follows Conventional Commits.
import { askGit, fieldsOf } from '../git/run.ts';
import { conventionHits, typeOf, type ConventionOptions } from '../rules/commit/convention.ts';
import { ruleCatalog } from '../source/catalog.ts';
import type { Invocation } from '../system/invocation.ts';
import { unique, type Table } from '../system/values.ts';

const USUAL_TYPES = ['build', 'chore', 'ci', 'docs', 'feat', 'fix', 'perf', 'refactor', 'revert', 'style', 'test'];
const FEWEST = 5;
const MOST = 50;

/** Settings of `commit.convention` under which every recent commit passes, merges and the first commit aside. */
export function commitStyleOf(invocation: Invocation, root: string): Table | undefined {
  const defaults = ruleCatalog()['commit.convention']?.options as unknown as ConventionOptions;
  const format = ['-z', '--format=%B', '--encoding=UTF-8', '--no-show-signature'];
  const log = askGit({ root, invocation }, [
    'log',
    ...format,
    '--min-parents=1',
    '--max-parents=1',
    `-${MOST}`,
    'HEAD',
    '--',
  ]);
  const messages = fieldsOf(log ?? '').filter(
    (text) => !defaults.ignored_prefixes.some((each) => text.startsWith(each)),
  );
  const types = messages.flatMap((text) => typeOf(text) ?? []);
  // Subjects such as "parser: accept tabs" have the same form, but name an area, of which any may come next.
  const usual = types.filter((type) => USUAL_TYPES.includes(type));
  if (messages.length < FEWEST || usual.length < messages.length * 0.8) return undefined;

  const longest = Math.max(...messages.map((text) => text.split('\n', 1).join().length));
  const settings = {
    allowed_types: unique([...USUAL_TYPES, ...types]).sort(),
    require_scope: false,
    ...(longest > defaults.max_header_length && { max_header_length: longest }),
  };
  const passes = messages.every((text) => conventionHits(text, { ...defaults, ...settings }).length === 0);
  return passes ? { enabled: true, ...settings } : undefined;
}
