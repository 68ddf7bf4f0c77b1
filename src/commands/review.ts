import { bundleAt, currentBundle, sourceAt } from '../bundle/store.ts';
import { requireRepository } from '../bundle/target.ts';
import { checkRules } from '../gate/check-rules.ts';
import { namesIn, subjectOf } from '../gate/check.ts';
import { jobOf, reviewJob, reviewPolicy, skippedNotes, type ReviewPolicy } from '../gate/review-job.ts';
import { requireCommit } from '../git/changes.ts';
import { ExitCode } from '../model/errors.ts';
import { isReviewRule, REVIEW, ruleOfCheck, type ChangeProfile } from '../model/review.ts';
import { formatData } from '../report/data.ts';
import { chooseDataFormat, chooseFormat } from '../report/format.ts';
import type { EngineName } from '../review/engine-names.ts';
import { planReview, type Request, type ReviewJob } from '../review/requests.ts';
import type { Invocation } from '../system/invocation.ts';
import { writeOut } from '../system/stdio.ts';
import { columns, isUnder, plural, printable, someOf } from '../system/text.ts';
import type { CheckFlags } from './check.ts';
import { printVerdict } from './shared/print-verdict.ts';
import { withProgress } from './shared/progress.ts';

export interface ReviewOptions extends Omit<CheckFlags, 'fix' | 'plan' | 'shard'> {
  list?: boolean;
  dryRun?: boolean;
  engine?: EngineName;
  profile?: ChangeProfile;
  budget?: number;
}

async function show(invocation: Invocation, data: object, lines: string[], format: string): Promise<ExitCode> {
  writeOut(invocation, format === 'human' ? `${lines.map(printable).join('\n')}\n` : await formatData(data, format));
  return ExitCode.passed;
}

function listChecks(invocation: Invocation, policy: ReviewPolicy, format: string): Promise<ExitCode> {
  const checks = policy.checks.map((check) => {
    const { mode, from, scope, source, description, principle_ids } = check;
    return { rule: ruleOfCheck(check), mode, from, scope, source, description, principle_ids };
  });
  const rows = checks.map(({ rule, mode, from, description }) => [rule, mode, from, description]);
  return show(invocation, { version: 1, checks }, columns([['Check', 'Mode', 'From', 'Looks for'], ...rows]), format);
}

function showRequests(invocation: Invocation, job: ReviewJob, format: string): Promise<ExitCode> {
  const plan = planReview(job);
  const { profile, unchecked } = plan;
  const requests = [...plan.requests, ...plan.overBudget].map((request: Request, index) => ({
    rule: ruleOfCheck(request.check),
    runs: index < plan.requests.length,
    model: request.model,
    files: request.items.map(({ material }) => material.path),
    tokens: request.tokens,
    prompt: request.head + request.tail,
  }));
  const tokens = plan.requests.reduce((sum, request) => sum + request.tokens, 0);
  const { engine } = job.settings.review;
  const cached = plan.answered.length;
  const notes = skippedNotes(job);
  const lines = [
    ...columns(
      requests.map((each) => [
        each.runs ? 'send' : 'over budget',
        each.rule,
        each.model || 'default model',
        plural(each.tokens, 'token'),
        someOf(each.files),
      ]),
    ),
    ...unchecked.map(({ rule, file, message }) => `Cannot check ${file} [${rule}]: ${message}`),
    ...notes,
    `Profile ${profile}, engine ${engine}: ${plural(plan.requests.length, 'request')} of about ${plural(tokens, 'token')} in all, and ${plural(cached, 'answer')} from the cache.`,
    'Nothing was sent. Add --format json for the text of each request.',
  ];
  return show(invocation, { version: 1, profile, engine, tokens, cached, requests, unchecked, notes }, lines, format);
}

export async function review(invocation: Invocation, paths: string[], options: ReviewOptions): Promise<ExitCode> {
  const repository = requireRepository(invocation, options);
  const commit = options.policyFrom === undefined ? undefined : requireCommit(repository, options.policyFrom);
  const bundle = await (commit ? bundleAt(repository, commit) : currentBundle(repository));
  // A wrong format is refused before anything is paid for.
  chooseFormat(options.format, bundle.hooks, repository.invocation.env);
  const dataFormat = chooseDataFormat(options.format, bundle.hooks, repository.invocation.env);
  const { checks, settings } = await reviewPolicy(
    repository,
    commit ? sourceAt(invocation, repository.root, commit) : undefined,
  );
  const { engine = settings.review.engine, budget = settings.review.budget_tokens } = options;
  // The configured models are names that only the configured engine knows.
  const models = engine === settings.review.engine ? settings.review.models : { light: '', standard: '', strong: '' };
  const policy = {
    checks,
    settings: { gemini: settings.gemini, review: { ...settings.review, engine, models, budget_tokens: budget } },
  };
  if (options.list) return listChecks(invocation, policy, dataFormat);

  const named = namesIn(options.only)?.map((name) => (isReviewRule(name) ? name : `${REVIEW}.${name}`));
  const only = named && ((id: string): boolean => named.some((name) => isUnder(id, name)));
  const subject = await subjectOf(repository, paths, options);
  const found = (await checkRules(subject, bundle, {})).flatMap(({ findings }) => findings);
  const job = jobOf(subject, bundle, policy, { only, reviews: named, profile: options.profile }, found);
  if (options.dryRun) return showRequests(invocation, job, dataFormat);

  const { findings, unchecked, notes } = await withProgress(invocation, (progress) =>
    reviewJob(invocation, job, bundle, progress),
  );
  if (job.candidates.length === 0) notes.push('No review check selects any of these files, so nothing was sent.');
  // The errors that kept a file from being reviewed are shown, so that it does not seem to pass.
  const selected = new Set(job.candidates.map(({ path }) => path));
  const obstacles = found.filter(({ severity, file = '' }) => severity === 'error' && selected.has(file));
  const verdict = { findings: [...obstacles, ...findings], unchecked, notes, outputs: [] };
  return printVerdict(verdict, bundle, { repository, subject, format: options.format });
}
