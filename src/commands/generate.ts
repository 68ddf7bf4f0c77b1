import { compileBundle } from '../compile/bundle.ts';
import { compilePlan } from '../compile/plan.ts';
import { applyChanges } from '../install/apply.ts';
import { storeBundle } from '../install/bundle-store.ts';
import { reconcile } from '../install/reconcile.ts';
import { transact } from '../install/transaction.ts';
import type { NamedInputs } from '../model/bundle.ts';
import { ExitCode } from '../model/errors.ts';
import { loadSources } from '../source/load.ts';
import { writeErr } from '../system/stdio.ts';
import { plural } from '../system/text.ts';
import { listPaths, mentionBackups, showDiffs } from './changes-output.ts';
import { tell } from './main.ts';
import { findTarget, namedInputs, type RepoOption } from './target.ts';

export interface GenerateOptions extends RepoOption, NamedInputs {
  check?: boolean;
  dryRun?: boolean;
  force?: boolean;
}

export async function generate(options: GenerateOptions): Promise<ExitCode> {
  const { root, repository } = findTarget(options);
  const inputs = namedInputs(options);
  const since = Date.now();
  const sources = loadSources(root, inputs);
  const { changes, notices } = reconcile(root, compilePlan(sources), options);
  tell('warning', [...sources.warnings, ...notices]);

  if (options.check || options.dryRun) {
    await showDiffs(changes);
    listPaths(changes);
    if (changes.length === 0 || !options.check) return ExitCode.passed;
    writeErr(`${plural(changes.length, 'generated file')} out of date. Run "ethos generate".\n`);
    return ExitCode.findings;
  }
  transact((transaction) => applyChanges(transaction, root, changes));
  if (repository) storeBundle(repository, compileBundle(sources), inputs, since);
  mentionBackups(changes);
  listPaths(changes.filter(({ held }) => !held));
  if (changes.length === 0) writeErr('Everything is up to date.\n');
  return changes.some(({ held }) => held) ? ExitCode.findings : ExitCode.passed;
}
