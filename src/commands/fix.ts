import { currentBundle, storedInputs } from '../bundle/store.ts';
import { requireRepository } from '../bundle/target.ts';
import { loadCheckoutSources } from '../compile/checkout-sources.ts';
import { createRenderer } from '../compile/templates.ts';
import { Cache } from '../gate/caches.ts';
import { ruleFilter, subjectOf } from '../gate/check.ts';
import { fixTree, type FixJob, type FixResult } from '../gate/fix/loop.ts';
import { judgeSubject } from '../gate/judge-subject.ts';
import type { Selection } from '../gate/selection.ts';
import { uncommittedSubject, type Subject } from '../gate/subject.ts';
import { applyTree } from '../git/apply-tree.ts';
import { emptyTree, resolveCommit, treeChange } from '../git/changes.ts';
import { hasTree } from '../git/client.ts';
import type { Repository } from '../git/repository.ts';
import { patchBetween } from '../git/trees.ts';
import type { Bundle } from '../model/bundle.ts';
import { CouldNotCheck, type ExitCode } from '../model/errors.ts';
import { reportOf, type Finding, type Report } from '../model/finding.ts';
import { HEADLESS_VARIABLE } from '../model/review.ts';
import { HEADLESS_AGENTS, isAgentName, type AgentName } from '../providers/all.ts';
import { redacted, withoutEmpty } from '../report/data.ts';
import { chooseDataFormat } from '../report/format.ts';
import type { HeadlessAgent } from '../review/headless.ts';
import type { Invocation } from '../system/invocation.ts';
import { findProgram, foldersOnPath } from '../system/programs.ts';
import { redact } from '../system/secrets.ts';
import { writeOut } from '../system/stdio.ts';
import { plural, printable, someOf } from '../system/text.ts';
import { unique } from '../system/values.ts';
import type { CheckFlags } from './check.ts';
import { printReport } from './shared/print-report.ts';

export interface FixOptions extends Pick<CheckFlags, 'repo' | 'all' | 'base' | 'only' | 'format'> {
  apply?: boolean;
  engine?: AgentName;
  model?: string;
  rounds?: number;
  timeoutSeconds?: number;
}

const MOST_FINDINGS_IN_A_ROUND = 100;

function agentOf(
  repository: Repository,
  { engine, model, timeoutSeconds = 600 }: FixOptions,
): HeadlessAgent | undefined {
  const { review } = loadCheckoutSources(repository.invocation, repository.root, storedInputs(repository)).config
    .settings;
  const installed = HEADLESS_AGENTS.find((name) =>
    findProgram(repository.invocation, name, foldersOnPath(repository.invocation.env)),
  );
  const name = engine ?? (isAgentName(review.engine) ? review.engine : installed);
  return name && { name, model, timeoutSeconds };
}

function promptOf(invocation: Invocation, root: string, bundle: Bundle, all: Finding[]): string {
  const findings = redacted(withoutEmpty(all.slice(0, MOST_FINDINGS_IN_A_ROUND)));
  const principles = unique(findings.flatMap(({ principle_ids: ids = [] }) => ids)).flatMap((id) =>
    bundle.principles[id] ? { id, ...bundle.principles[id] } : [],
  );
  return createRenderer(invocation, root)('prompts/fix', {
    principles,
    findings: findings.map((each) => JSON.stringify(each)),
  });
}

/** What `asked` would be if the working tree, which is `start`, held `tree` instead. */
function subjectAtTree(asked: Subject, start: string): (tree: string) => Subject {
  const { repository, stages, isWhole, isPartial } = asked;
  const bases = asked.bases();
  const head = resolveCommit(repository, 'HEAD');
  const baseTree = bases[0] ?? emptyTree(repository);
  const named = new Set(asked.change.files.map(({ path }) => path));
  return (tree) => {
    const change = treeChange(repository, baseTree, tree);
    if (isWhole) {
      const others = treeChange(repository, start, tree).files.filter(({ path }) => !named.has(path));
      change.files = [...change.files.filter(({ path }) => named.has(path)), ...others];
      change.isEverything = asked.change.isEverything;
    }
    return { repository, change, at: 'commit', tree: () => tree, bases: () => bases, stages, head, isWhole, isPartial };
  };
}

/** The AI review takes part only when `--only` names it. */
function judgeOf(subjectAt: FixJob['subjectAt'], bundle: Bundle, selection: Selection): FixJob['judge'] {
  return async (tree) => {
    const subject = subjectAt(tree);
    const all = await judgeSubject(subject, { ...bundle, review: undefined }, { isForAgent: true });
    const asked = selection.only ? await judgeSubject(subject, bundle, { ...selection, isForAgent: true }) : all;
    // Warnings are repaired only for the rules that `--only` names.
    const open = selection.only ? asked.findings : asked.findings.filter(({ severity }) => severity === 'error');
    return { tree, all, asked, open };
  };
}

/** `--apply` takes the patch that was last shown for the same files, so that what lands is what was read. */
async function fixOrReuse(job: FixJob, start: string, paths: string[], options: FixOptions): Promise<FixResult> {
  const { repository, bases } = job.subjectAt(start);
  const shown = new Cache<{ tree: string; stopped?: string }>(repository, 'fix', job.bundle);
  const key = JSON.stringify([start, bases(), paths, options.all, options.only, job.agent, job.rounds]);
  const earlier = options.apply ? shown.get(key) : undefined;
  if (earlier && earlier.tree !== start && (await hasTree(repository, earlier.tree)))
    return { state: await job.judge(earlier.tree), stopped: earlier.stopped, unchecked: [] };
  const result = await fixTree(repository.invocation, start, job);
  shown.set(key, { tree: result.state.tree, stopped: result.stopped });
  shown.save();
  return result;
}

export async function fix(invocation: Invocation, paths: string[], options: FixOptions): Promise<ExitCode> {
  if (invocation.env[HEADLESS_VARIABLE])
    throw new CouldNotCheck({
      message: 'an agent that ethos started may not run "ethos fix"',
      fix: 'Edit the files directly.',
    });
  const repository = requireRepository(invocation, options);
  const { root } = repository;
  const bundle = await currentBundle(repository);
  const format = chooseDataFormat(options.format, bundle.hooks, invocation.env);
  const selection = ruleFilter(options.only, bundle);
  const asked = await subjectOf(repository, paths, options);
  const start = (asked.at === 'disk' ? asked : uncommittedSubject(repository)).tree();
  const subjectAt = subjectAtTree(asked, start);
  const job: FixJob = {
    bundle,
    selection,
    subjectAt,
    judge: judgeOf(subjectAt, bundle, selection),
    promptFor: (findings) => promptOf(invocation, root, bundle, findings),
    agent: agentOf(repository, options),
    rounds: options.rounds ?? 3,
  };
  const { state, stopped, unchecked } = await fixOrReuse(job, start, paths, options);

  const patch = patchBetween(repository, start, state.tree);
  const conflicts = patch && options.apply ? applyTree(repository, start, state.tree) : [];
  if (conflicts.length > 0) {
    const message = `nothing was applied, because of edits to ${someOf(conflicts)} that the patch overlaps. Run it again.`;
    unchecked.push({ rule: 'fix', message });
  }
  const isApplied = options.apply === true && conflicts.length === 0;
  const report: Report = {
    ...reportOf(state.asked.findings, [...state.asked.unchecked, ...unchecked]),
    fixed: isApplied ? treeChange(repository, start, state.tree).files.map(({ path }) => path) : undefined,
    patch,
    notes: [
      stopped,
      state.open.length > 0 && `Still open${patch && ' with this patch'}: ${plural(state.open.length, 'finding')}.`,
      patch && !options.apply && 'Your files are unchanged. To merge this patch, run the same command with --apply.',
    ].filter((note): note is string => Boolean(note)),
  };
  if (report.status === 'pass' && state.open.length > 0) report.status = 'fail';
  if (format === 'human' && patch) writeOut(invocation, `${redact(patch).split(/\r?\n/).map(printable).join('\n')}\n`);
  return printReport(invocation, report, bundle, format);
}
