// The gate as each git hook.
import fs from 'node:fs';
import path from 'node:path';
import { recordGate } from '../audit/write.ts';
import { messageFindings, selectedRules } from '../gate/check-rules.ts';
import type { Fixing } from '../gate/fix/fix.ts';
import { sumOf, type Verdict } from '../gate/gate.ts';
import { Passed } from '../gate/passed.ts';
import { stagedSubject, type Subject } from '../gate/subject.ts';
import { isEmpty, stagedChange } from '../git/changes.ts';
import { cleanMessage } from '../git/message.ts';
import { hasMark } from '../git/operations.ts';
import type { Repository } from '../git/repository.ts';
import { indexFile } from '../git/trees.ts';
import { bundleAt, currentBundle, loadPolicy, type PolicySource } from '../install/bundle-store.ts';
import { agentMarkerIn } from '../model/agent-markers.ts';
import type { Bundle } from '../model/bundle.ts';
import { CouldNotCheck, ExitCode, SourceError, UsageError } from '../model/errors.ts';
import { reportOf } from '../model/finding.ts';
import { fileStamp, readIfExists, statIfExists } from '../system/files.ts';
import { redact } from '../system/secrets.ts';
import { readStdin } from '../system/stdio.ts';
import { shellQuote } from '../system/text.ts';
import { afterCheckout, afterCommit, blamingDamage, bundleAfterNotices } from './shared/hook-notices.ts';
import { tell } from './shared/main.ts';
import type { Presentation } from './shared/print-verdict.ts';
import { judgeSubject } from './shared/run-gate.ts';
import { requireRepository, type RepoOption } from './shared/target.ts';

type Hook = (repository: Repository, args: string[], hook: string) => Promise<ExitCode>;

const isAgent = ({ hooks }: Bundle): boolean => agentMarkerIn(process.env, hooks.agent_env_markers) !== undefined;
const blocks = ({ findings, unchecked }: Verdict): boolean => reportOf(findings, unchecked).status !== 'pass';

async function conclude(hook: string, verdict: Verdict, bundle: Bundle, presentation: Presentation): Promise<ExitCode> {
  recordGate({ root: presentation.root, bundle, hook }, verdict);
  const { fixed = [], notes = [], unchecked = [] } = presentation.fixing ?? {};
  const hasNews = [verdict.findings, verdict.unchecked, verdict.notes, fixed, notes, unchecked].some(
    (list) => list?.length,
  );
  if (!hasNews && bundle.hooks.success_output === 'silent') return ExitCode.passed;
  return (await import('./shared/print-verdict.ts')).printVerdict(verdict, bundle, { ...presentation, isHook: true });
}

/** What hooks/idle.sh found staged, unless the index has been written since this process started. */
function handedOver(repository: Repository): string | undefined {
  const listed = process.env.ETHOS_STAGED;
  delete process.env.ETHOS_STAGED;
  const started = Date.now() - process.uptime() * 1000;
  return (statIfExists(indexFile(repository))?.ctimeMs ?? Infinity) < started ? listed : undefined;
}

interface Staged {
  subject: Subject;
  /** Of the index, before it was read. */
  stamp: string;
}

function readStaged(repository: Repository, bundle: Bundle): Staged {
  const stamp = fileStamp(indexFile(repository));
  return { stamp, subject: { ...stagedSubject(repository, handedOver(repository)), isAgentCommit: isAgent(bundle) } };
}

/** Git commits what the index holds when the hook ends. */
async function judgeIndex({ subject, stamp }: Staged, bundle: Bundle): Promise<Verdict> {
  const { repository } = subject;
  const verdict = await judgeSubject(subject, bundle);
  if (blocks(verdict)) return verdict;
  const isSame = (): boolean => JSON.stringify(stagedChange(repository)) === JSON.stringify(subject.change);
  if (fileStamp(indexFile(repository)) !== stamp && !isSame()) {
    throw new CouldNotCheck({
      message: 'something else changed the staged files while ethos was checking them',
      fix: 'Look at "git diff --cached", then commit again.',
    });
  }
  if (subject.isAgentCommit || bundle.checks.length > 0)
    new Passed(repository, bundle).add(subject, verdict.isProvisional);
  return verdict;
}

async function fixIndex(repository: Repository, bundle: Bundle): Promise<Fixing> {
  const subject = stagedSubject(repository);
  const fixing = await (await import('../gate/fix/fix.ts')).fixSubject(subject, bundle, {});
  if (fixing.fixed.length === 0 || subject.change.isMerge || !isEmpty(stagedChange(repository))) return fixing;
  throw new UsageError({
    message: `the fixers undid everything that was staged (${fixing.fixed.join(', ')}), so the commit would be empty`,
    fix: 'There is nothing left to commit.',
  });
}

const beforeCommit =
  (mayFix: boolean): Hook =>
  async (repository, _, hook) => {
    const bundle = await bundleAfterNotices(repository, 'commit');
    const fixing = mayFix && bundle.fixOnCommit ? await fixIndex(repository, bundle) : undefined;
    const staged = readStaged(repository, bundle);
    const verdict = await judgeIndex(staged, bundle);
    return conclude(hook, verdict, bundle, { root: repository.root, subject: staged.subject, fixing });
  };

function readMessage({ root }: Repository, file: string | undefined): string {
  const bytes = file ? (readIfExists(path.resolve(file)) ?? readIfExists(path.resolve(root, file))) : undefined;
  if (bytes) return cleanMessage(root, bytes.toString().replace(/^\uFEFF/, ''), process.env);
  throw new UsageError({
    message: file ? `there is no message file ${file}` : 'the hook was given no message file',
    fix: 'Pass on to it the arguments that git gives the hook.',
  });
}

const commitMessage: Hook = async (repository, [file], hook) => {
  const bundle = await currentBundle(repository);
  const message = readMessage(repository, file);
  // Git itself gives up on an empty message, which is how people cancel a commit.
  const findings = message ? messageFindings([{ message }], selectedRules(bundle)) : [];
  const verdict = { findings, unchecked: [], outputs: [] };
  const notes: string[] = [];
  if (blocks(verdict)) {
    const saved = path.join(repository.gitDir, 'ETHOS_EDITMSG');
    fs.writeFileSync(saved, `${redact(message)}\n`);
    notes.push(`The message is saved. To edit it and try again: git commit --edit --file ${shellQuote(saved)}`);
  }
  if (findings.length > 0) return conclude(hook, verdict, bundle, { root: repository.root, notes });
  recordGate({ root: repository.root, bundle, hook }, verdict);
  return ExitCode.passed;
};

/** Git runs no pre-commit hook for the commits that these replay. Pre-push judges them. */
const REPLAYS = ['rebase-merge', 'rebase-apply', 'CHERRY_PICK_HEAD', 'sequencer'];

/** This hook runs even under --no-verify, so an agent's commit that skipped the gate meets it here. */
const prepareMessage: Hook = async (repository, [file, source], hook) => {
  const { root } = repository;
  const { bundle, broken } = await loadPolicy(repository);
  if (!isAgent(bundle) || bundle.rules['git.hook_bypass']?.mode !== 'block') return ExitCode.passed;
  if (REPLAYS.some((name) => hasMark(repository, name))) return ExitCode.passed;
  const staged = readStaged(repository, bundle);
  const { subject } = staged;
  const isSeen = isEmpty(subject.change) || new Passed(repository, bundle).has(subject);
  if (isSeen || (await import('../agent/exceptions.ts')).spendBypass(repository)) return ExitCode.passed;

  if (broken) throw broken;
  const verdict = await judgeIndex(staged, bundle);
  if (source === 'message')
    verdict.findings.push(...messageFindings([{ message: readMessage(repository, file) }], selectedRules(bundle)));
  const notes = ['This commit came without the pre-commit hook, so the gate ran now.'];
  return conclude(hook, verdict, bundle, { root, subject, notes });
};

interface JudgedRef {
  subject: Subject;
  bundle: Bundle;
  /** Where the policy is read from, if not from the working tree. */
  policyFrom?: PolicySource;
}

/** `own` has the settings for the report and the log. */
async function judgeRefs(hook: string, { root }: Repository, refs: JudgedRef[], own: Bundle): Promise<ExitCode> {
  const verdicts: Verdict[] = [];
  for (const { subject, bundle, policyFrom } of refs)
    verdicts.push(await judgeSubject(subject, bundle, {}, policyFrom));
  const verdict = sumOf(verdicts);
  const cited = [own, ...refs.map(({ bundle }) => bundle)].flatMap(({ principles }) => Object.entries(principles));
  const subject = refs.length === 1 ? refs[0]?.subject : undefined;
  const isInHistory = verdict.findings.some(({ commit, severity }) => commit && severity === 'error');
  const notes = isInHistory
    ? [
        'A finding in a commit goes away only when that commit is rewritten, with "git commit --amend" or "git rebase -i".',
      ]
    : [];
  return conclude(hook, verdict, { ...own, principles: Object.fromEntries(cited) }, { root, subject, notes });
}

const beforePush: Hook = async (repository, [remote = ''], hook) => {
  const input = readStdin().toString();
  const { outgoingSubjects, withStagesDue } = await import('../gate/pushes.ts');
  const { checkedOutPolicy, policyOfCommit } = await import('../install/ref-policy.ts');
  const checkedOut = await checkedOutPolicy(repository);
  const refs: JudgedRef[] = [];
  for (const outgoing of outgoingSubjects(repository, remote, input)) {
    const policy = await policyOfCommit(repository, outgoing.tip, checkedOut);
    refs.push({ ...policy, subject: withStagesDue(outgoing, policy.bundle) });
  }
  return judgeRefs(hook, repository, refs, checkedOut ?? refs[0]?.bundle ?? (await bundleAt(repository, undefined)));
};

/** The policy is that of the default branch before the push. If it were broken, no push could repair it. */
const beforeReceive: Hook = async (repository, _, hook) => {
  const subjects = (await import('../gate/pushes.ts')).incomingSubjects(repository, readStdin().toString());
  const bundle = await bundleAt(repository, 'HEAD').catch((error: unknown) => {
    if (!(error instanceof SourceError)) throw error;
    tell('warning', error.problems);
    return bundleAt(repository, undefined);
  });
  return judgeRefs(
    hook,
    repository,
    subjects.map((subject) => ({ subject, bundle })),
    bundle,
  );
};

const HOOKS: Record<string, Hook> = {
  'pre-commit': beforeCommit(true),
  // Git has made the merge's tree by now, so a fix would not reach it.
  'pre-merge-commit': beforeCommit(false),
  'prepare-commit-msg': prepareMessage,
  'commit-msg': commitMessage,
  'post-commit': afterCommit,
  'post-checkout': afterCheckout,
  'pre-push': beforePush,
  'pre-receive': beforeReceive,
};

export function gitHook(name: string, args: string[], options: RepoOption = {}): Promise<ExitCode> {
  const hook = Object.hasOwn(HOOKS, name) ? HOOKS[name] : undefined;
  if (hook) {
    const repository = requireRepository(options);
    return blamingDamage(repository, hook(repository, args, name));
  }
  throw new UsageError({ message: `ethos has no ${name} hook`, fix: `Use one of ${Object.keys(HOOKS).join(', ')}.` });
}
