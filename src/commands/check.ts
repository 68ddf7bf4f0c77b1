import path from 'node:path';
import { checkFiles } from '../gate/check-files.ts';
import { allFiles, forkPoint, stagedChange, treeChange, uncommittedChange, type Change } from '../git/changes.ts';
import type { Repository } from '../git/repository.ts';
import { currentBundle } from '../install/bundle-store.ts';
import type { Bundle } from '../model/bundle.ts';
import { UsageError, type ExitCode } from '../model/errors.ts';
import { reportOf } from '../model/finding.ts';
import { RULES } from '../rules/registry.ts';
import { isInside, lstatIfExists, relativePath, resolveLinks } from '../system/files.ts';
import { printReport } from './print-report.ts';
import { requireRepository, type RepoOption } from './target.ts';

export interface CheckOptions extends RepoOption {
  staged?: boolean;
  all?: boolean;
  base?: string;
  only?: string[];
  format?: string;
}

/** A path is looked for from the working directory, and then from --repo. */
function repoPath(root: string, given: string, { repo = '.' }: RepoOption): string {
  const candidates = [path.resolve(given), path.resolve(repo, given)].map((file) =>
    path.join(resolveLinks(path.dirname(file)), path.basename(file)),
  );
  const found = candidates.find((file) => isInside(file, root) && lstatIfExists(file));
  if (found) return relativePath(root, found) || '.';
  throw new UsageError({ message: `${given} is not a file or folder in ${root}`, fix: 'Correct the path.' });
}

function changeOf(repository: Repository, paths: string[], options: CheckOptions): Change {
  const { root } = repository;
  if ([options.staged, options.all, options.base, paths[0]].filter((choice) => choice !== undefined).length > 1) {
    throw new UsageError({
      message: '--staged, --all, --base and paths each say what to check',
      fix: 'Give only one of them.',
    });
  }
  if (options.staged) return stagedChange(repository);
  if (options.base !== undefined) return treeChange(root, forkPoint(root, options.base), 'HEAD');
  return options.all || paths.length > 0
    ? allFiles(
        root,
        paths.map((given) => repoPath(root, given, options)),
      )
    : uncommittedChange(root);
}

/** `--only` takes rule ids and families such as `syntax`. */
function ruleFilter(only: string[] | undefined, bundle: Bundle): ((id: string) => boolean) | undefined {
  const names = only?.flatMap((name) => name.split(','));
  const covers = (name: string, id: string): boolean => `${id}.`.startsWith(`${name.replace(/\.\*$/, '')}.`);
  for (const name of names ?? []) {
    if (Object.keys(bundle.rules).some((id) => covers(name, id))) continue;
    const isOff = RULES.some(({ id }) => covers(name, id));
    throw new UsageError({
      message: `--only names "${name}", which is ${isOff ? 'turned off here' : 'no rule'}`,
      fix: 'Run "ethos explain" to see the rules that are on.',
    });
  }
  return names && ((id) => names.some((name) => covers(name, id)));
}

export async function check(paths: string[], options: CheckOptions): Promise<ExitCode> {
  const repository = requireRepository(options);
  const bundle = await currentBundle(repository);
  const { findings, unchecked } = await checkFiles(
    repository.root,
    bundle,
    changeOf(repository, paths, options),
    ruleFilter(options.only, bundle),
  );
  return printReport(reportOf(findings, unchecked), bundle, options.format);
}
