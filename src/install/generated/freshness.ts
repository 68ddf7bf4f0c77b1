// The rule generated_config.freshness. It needs the whole compiler, so it stands above the other rules.
import { loadCheckoutSources } from '../../compile/checkout-sources.ts';
import { compilePlan } from '../../compile/plan.ts';
import { allGeneratedFiles } from '../../gate/generated.ts';
import { Copy } from '../../gate/programs/copy/copy.ts';
import type { Subject } from '../../gate/subject.ts';
import { describeProblem, UsageError } from '../../model/errors.ts';
import { RECORD_FILE } from '../../model/markers.ts';
import type { Hit } from '../../rules/rule.ts';
import { storedInputs } from '../bundle-store.ts';
import { reconcile } from './reconcile.ts';
import { readRecord } from './record.ts';

function driftIn(directory: string, { repository }: Subject): Hit[] {
  if (readRecord(directory).size === 0) return [];
  try {
    const plan = compilePlan(loadCheckoutSources(directory, { ...storedInputs(repository), env: {} }));
    return reconcile(directory, plan)
      .changes.filter(({ file, held }) => held || file.bytes)
      .filter(({ file }, _, all) => file.path !== RECORD_FILE || all.length === 1)
      .map(({ file }) => ({ file: file.path, message: 'this is not what its sources generate' }));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return error.problems.map(({ file, line, ...problem }) => ({ file, line, message: describeProblem(problem) }));
  }
}

/** A generated file that is absent is no finding: a team may keep it out of git. */
export function staleFiles(subject: Subject): Hit[] {
  if (subject.at === 'disk') return driftIn(subject.repository.root, subject);
  const { repository, tree, change } = subject;
  const needed = [...allGeneratedFiles(repository.root), ...change.files.map((file) => file.path)];
  const copy = new Copy(repository, 'now');
  try {
    copy.fillBare({ tree: tree(), head: undefined, needed });
    return driftIn(copy.checkout.directory, subject);
  } finally {
    copy.release();
  }
}
