import { checkFiles } from '../gate/check-files.ts';
import { stagedChange } from '../git/changes.ts';
import { currentBundle } from '../install/bundle-store.ts';
import { ExitCode, UsageError } from '../model/errors.ts';
import { reportOf } from '../model/finding.ts';
import { printReport } from './print-report.ts';
import { requireRepository, type RepoOption } from './target.ts';

export async function gitHook(name: string, _args: string[], options: RepoOption = {}): Promise<ExitCode> {
  if (name !== 'pre-commit') throw new UsageError({ message: `ethos has no ${name} hook`, fix: 'Use pre-commit.' });
  const repository = requireRepository(options);
  const bundle = await currentBundle(repository);
  const { findings, unchecked } = await checkFiles(repository.root, bundle, stagedChange(repository));
  const isSilent = findings.length + unchecked.length === 0 && bundle.hooks.success_output === 'silent';
  return isSilent ? ExitCode.passed : printReport(reportOf(findings, unchecked), bundle);
}
