import path from 'node:path';
import { isKnown } from '../model/unknown.ts';
import type { Invocation } from '../system/invocation.ts';
import type { Options } from '../system/options.ts';
import { probe } from './probe.ts';
import { linesOf } from './run.ts';

/** The absolute paths that `git clean` would remove, from its own dry run. */
export function cleanTargets(invocation: Invocation, cwd: string, options: Options): string[] {
  if (!options.operands.every(isKnown)) return [];
  const flags = ['d', 'x', 'X'].filter((flag) => options.has(flag)).map((flag) => `-${flag}`);
  const forces = options.values('force').map(() => '-f');
  const excludes = options.values('exclude').map((pattern) => `--exclude=${pattern}`);
  return linesOf(
    probe(invocation, cwd, ['clean', '--dry-run', ...flags, ...forces, ...excludes, '--', ...options.operands]),
  )
    .flatMap((line) => /^Would remove (.+)/.exec(line)?.[1] ?? [])
    .map((name) => (name.startsWith('"') ? name.slice(1, -1).replace(/\\(["\\])/g, '$1') : name))
    .map((name) => path.resolve(cwd, name));
}
