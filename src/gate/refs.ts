// Judges the refs of a push, each by its own policy.
import { checkedOutPolicy, policyOfCommit } from '../bundle/ref-policy.ts';
import { bundleAt, type PolicySource } from '../bundle/store.ts';
import type { Repository } from '../git/repository.ts';
import type { Bundle } from '../model/bundle.ts';
import { sumOf, type GateOptions, type Verdict } from './gate.ts';
import { judgeSubject } from './judge-subject.ts';
import { outgoingSubjects, withStagesDue } from './pushes.ts';
import type { Subject } from './subject.ts';

export interface PushedRef {
  subject: Subject;
  bundle: Bundle;
  /** Where the policy is read from, if not from the working tree. */
  policyFrom?: PolicySource;
}

export async function judgeRefs(
  refs: PushedRef[],
  progress?: GateOptions['progress'],
): Promise<{ verdict: Verdict; notes: string[] }> {
  const verdicts: Verdict[] = [];
  for (const { subject, bundle, policyFrom } of refs)
    verdicts.push(await judgeSubject(subject, bundle, { progress }, policyFrom));
  const verdict = sumOf(verdicts);
  const isInHistory = verdict.findings.some(({ commit, severity }) => commit && severity === 'error');
  const notes = isInHistory
    ? [
        'A finding in a commit goes away only when that commit is rewritten, with "git commit --amend" or "git rebase -i".',
      ]
    : [];
  return { verdict, notes };
}

/** `input` is what git gives the pre-push hook. `own` is the policy for the report and the log. */
export async function outgoingRefs(
  repository: Repository,
  remote: string,
  input: string,
): Promise<{ refs: PushedRef[]; own: Bundle }> {
  const checkedOut = await checkedOutPolicy(repository);
  const refs: PushedRef[] = [];
  for (const outgoing of outgoingSubjects(repository, remote, input)) {
    const policy = await policyOfCommit(repository, outgoing.tip, checkedOut);
    refs.push({ ...policy, subject: withStagesDue(outgoing, policy.bundle) });
  }
  return { refs, own: checkedOut ?? refs[0]?.bundle ?? (await bundleAt(repository, undefined)) };
}
