// Remembers where a program found nothing. Only a pass is kept, so that a failure always comes with fresh output.
import type { Version } from '../../git/changes.ts';
import type { Bundle } from '../../model/bundle.ts';
import { sha256 } from '../../system/builtins.ts';
import { matcherOf } from '../../system/text.ts';
import type { Adapter } from '../../tools/adapter.ts';
import { Cache } from '../caches.ts';
import { type PlannedCheck } from '../selection.ts';
import type { Subject } from '../subject.ts';
import { workingTree } from './snapshot.ts';

export interface ProgramCache {
  /** The files that it has yet to judge. */
  unjudged: string[];
  remember(files: string[]): void;
}

export function programCache(
  { check, files }: PlannedCheck,
  adapter: Adapter,
  { repository }: Subject,
  bundle: Bundle,
  entries: () => Version[],
): ProgramCache {
  if (!check.cache) return { unjudged: files, remember: () => undefined };
  const words = new Set(
    [...(check.run ?? []), ...(check.fix ?? [])].map((word) => word.replace(/^(?:-.*=)?(?:\.\/)?/, '')),
  );
  const isInput = matcherOf(check.cache.inputs);
  const isWhole = check.scope === 'project';
  const inputs = entries().filter(({ path }) => isWhole || isInput(path) || words.has(path));
  const settings = [check, bundle.hooks, adapter.fingerprint(workingTree(repository), files)];
  const cache = new Cache<1>(repository, `check-${check.id}`, settings);
  const shared = sha256(JSON.stringify([inputs, isWhole && files])).slice(0, 32);
  const versions = new Map(entries().map(({ path, mode, oid }) => [path, `${mode} ${oid}`]));
  const keyOf = (file: string): string => (isWhole ? shared : `${shared} ${versions.get(file)} ${file}`);
  return {
    unjudged: files.filter((file) => cache.get(keyOf(file)) === undefined),
    remember(passed) {
      if (isWhole && passed.length < files.length) return;
      for (const file of passed) cache.set(keyOf(file), 1);
      cache.save();
    },
  };
}
