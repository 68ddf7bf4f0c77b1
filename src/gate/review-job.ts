// What `ethos review` and the gate's `ai` group share. The sources are loaded only here, when a review is due.
import path from 'node:path';
import { storedInputs, type PolicySource } from '../bundle/store.ts';
import { loadCheckoutSources } from '../compile/checkout-sources.ts';
import { contextOf } from '../compile/plan.ts';
import { reviewChecks } from '../compile/review-checks.ts';
import { stateDirectory, type Repository } from '../git/repository.ts';
import { pathsInTree, readFromTree } from '../git/trees.ts';
import type { Bundle } from '../model/bundle.ts';
import { UsageError } from '../model/errors.ts';
import type { Finding } from '../model/finding.ts';
import { REVIEW, ruleOfCheck, type ChangeProfile, type ReviewCheck } from '../model/review.ts';
import { planReview, type ReviewJob, type ReviewSettings } from '../review/requests.ts';
import { runReview, type Reviewed } from '../review/run.ts';
import { AnswerStore } from '../review/store.ts';
import { REVIEW_FOLDER, TEMPLATE_OVERRIDES } from '../source/names.ts';
import { suggest } from '../source/validate.ts';
import { isInside, writeAtomically } from '../system/files.ts';
import { inTemporaryDirectory } from '../system/interrupts.ts';
import type { Invocation } from '../system/invocation.ts';
import { isUnder, someOf } from '../system/text.ts';
import { candidatesOf } from './review-files.ts';
import type { Selection } from './selection.ts';
import type { Subject } from './subject.ts';

export interface ReviewPolicy {
  settings: ReviewSettings;
  checks: ReviewCheck[];
}

export interface ReviewChoice extends Selection {
  profile?: ChangeProfile;
}

export async function reviewPolicy(repository: Repository, from?: PolicySource): Promise<ReviewPolicy> {
  const { root } = repository;
  const sources = loadCheckoutSources(repository.invocation, root, from?.options ?? storedInputs(repository));
  const policyIn = (directory: string): ReviewPolicy => ({
    settings: sources.config.settings,
    checks: reviewChecks(contextOf(repository.invocation, sources, directory), directory),
  });
  if (!from) return policyIn(root);
  const { commit } = from;
  return inTemporaryDirectory(repository.invocation, (directory) => {
    for (const file of pathsInTree(repository, commit)) {
      const copy = path.join(directory, file);
      if ([REVIEW_FOLDER, TEMPLATE_OVERRIDES].some((folder) => isInside(copy, path.join(directory, folder))))
        writeAtomically(copy, readFromTree(repository, commit, file) ?? '');
    }
    return policyIn(directory);
  });
}

function chosenChecks({ checks }: ReviewPolicy, { only, reviews = [] }: ReviewChoice): ReviewCheck[] {
  const active = checks.filter(({ mode }) => mode !== 'off');
  const ids = active.map(ruleOfCheck);
  const unknown = reviews.find((name) => name !== REVIEW && !ids.some((id) => isUnder(id, name)));
  if (unknown === undefined) return active.filter((check) => only?.(ruleOfCheck(check)) ?? true);
  throw new UsageError({
    message: `--only names "${unknown}", which is no review check that is on`,
    fix: suggest(unknown, ids, 'Run "ethos review --list" to see them.'),
  });
}

/** `found` is what the deterministic gate has said. */
export function jobOf(
  subject: Subject,
  bundle: Bundle,
  policy: ReviewPolicy,
  choice: ReviewChoice,
  found: Finding[],
): ReviewJob {
  const { settings } = policy;
  const { enabled, ttl_seconds: ttl, dirname } = settings.gemini.cache;
  const folder = path.join(stateDirectory(subject.repository), 'cache', `review-${encodeURIComponent(dirname)}`);
  // Whole files have no difference for a check of the change to look at.
  const checks = chosenChecks(policy, choice).filter(({ scope }) => scope === 'files' || !subject.isWhole);
  return {
    candidates: candidatesOf(subject, bundle, checks),
    settings,
    store: new AnswerStore(subject.repository.invocation, folder, enabled ? ttl : 0),
    profile: choice.profile ?? (subject.isWhole ? 'audit' : undefined),
    isNamed: (check) => choice.reviews?.includes(ruleOfCheck(check)) ?? false,
    failed: new Set(found.flatMap(({ severity, file }) => (severity === 'error' && file) || [])),
    messages: subject.messages?.slice(-20).map(({ message }) => message.slice(0, 1000)) ?? [],
  };
}

export function skippedNotes({ candidates, failed }: ReviewJob): string[] {
  const skipped = candidates.map((candidate) => candidate.path).filter((file) => failed.has(file));
  return skipped.length > 0 ? [`Not reviewed until the gate's errors are fixed: ${someOf(skipped)}`] : [];
}

export async function reviewJob(
  invocation: Invocation,
  job: ReviewJob,
  bundle: Bundle,
  progress?: (ids: string[]) => void,
): Promise<Reviewed> {
  const reviewed = await runReview(invocation, planReview(job), job, Object.keys(bundle.principles), progress);
  return { ...reviewed, notes: [...skippedNotes(job), ...reviewed.notes] };
}
