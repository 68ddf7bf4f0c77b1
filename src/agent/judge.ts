// Decides about one tool call.
import { recordDecision, recordException } from '../audit/write.ts';
import type { Repository } from '../git/repository.ts';
import type { Bundle } from '../model/bundle.ts';
import type { Decision } from '../model/decision.ts';
import type { Finding } from '../model/finding.ts';
import type { Call } from '../rules/call.ts';
import { activeRules } from '../rules/active.ts';
import { findingOf } from '../rules/rule.ts';
import { TooSlow } from '../rules/time-limit.ts';
import { TooComplex } from '../shell/effects.ts';
import { shellQuote } from '../system/text.ts';
import { uniqueBy } from '../system/values.ts';
import { prepareCall } from './call.ts';
import type { Event } from './event.ts';
import { idOf, noteDenial, useException } from './exceptions.ts';
import { wordingOf } from './wording.ts';

export interface Judgement extends Decision {
  /** Absent when the call is past ethos's limits. */
  call?: Call;
  /** A person's one-time exception lets this call through. */
  isExcepted?: boolean;
}

/** It has no switch: a command that cannot be read could hold anything. */
const overLimit = ({ message }: TooComplex): Finding => ({
  rule: 'agent.limits',
  severity: 'error',
  message: `this command cannot be checked, because ${message}`,
  advice: { summary: 'Split it into smaller commands, and write large files with a file tool.' },
});

const overTime = ({ problems: [problem] }: TooSlow): Finding => ({
  rule: 'agent.limits',
  severity: 'error',
  file: problem?.file,
  message: `could not check this file, because ${problem?.message}`,
  advice: { summary: 'Tell the user: the pattern has to be simplified.' },
});

async function findingsOf(call: Call, wrote: Event['wrote']): Promise<Finding[]> {
  const findings = activeRules(call.bundle).flatMap((active) =>
    (active.rule.call?.(call, active.settings.options) ?? []).map((hit) => findingOf(active, hit)),
  );
  if (call.files.some(({ kind }) => kind === 'write'))
    findings.push(...(await (await import('./content.ts')).contentFindings(call, wrote)));
  const keyOf = ({ rule, file, line, message }: Finding): string => [rule, file, line, message].join('\0');
  return uniqueBy(findings, keyOf);
}

async function decide(prepare: () => Promise<Call>, bundle: Bundle, wrote?: Event['wrote']): Promise<Judgement> {
  let call: Call | undefined;
  let findings: Finding[];
  try {
    call = await prepare();
    findings = await findingsOf(call, wrote);
  } catch (error) {
    if (error instanceof TooSlow) findings = [overTime(error)];
    else if (error instanceof TooComplex) findings = [overLimit(error)];
    else throw error;
  }
  const verdict = findings.some(({ severity }) => severity === 'error') ? 'deny' : 'allow';
  return { verdict, findings, message: wordingOf(findings, bundle), call };
}

/** The policy's own verdict. It writes nothing, and knows of no exception. */
export function evaluate(
  event: Event,
  workspace: Repository,
  bundle: Bundle,
  env = workspace.invocation.env,
): Promise<Judgement> {
  return decide(() => prepareCall(event, workspace, bundle, env), bundle, event.wrote);
}

function withException(judgement: Judgement, { call }: Event, workspace: Repository, bundle: Bundle): Judgement {
  if (judgement.verdict === 'allow' || workspace.invocation.env.ETHOS_PROBE) return judgement;
  const used = useException(workspace, call);
  if (used) {
    recordException({ worktree: workspace, bundle }, { ...used, id: idOf(used), outcome: 'used' });
    const message = 'ethos: the user has allowed this call once.';
    return { ...judgement, verdict: 'allow', isExcepted: true, message };
  }
  const id = noteDenial(workspace, call, judgement.findings);
  const hint = id && `If the user wants exactly this, they can run "ethos allow ${id}" in their own terminal.`;
  return { ...judgement, message: [judgement.message, hint].filter(Boolean).join('\n') };
}

export async function judge(event: Event, workspace: Repository, bundle: Bundle): Promise<Judgement> {
  return withException(await evaluate(event, workspace, bundle), event, workspace, bundle);
}

/** For `ethos git`, which has git's real arguments. */
export async function judgeGit(args: string[], cwd: string, workspace: Repository, bundle: Bundle): Promise<Judgement> {
  const argv = ['git', ...args];
  const event: Event = { cwd, call: { kind: 'shell', command: argv.map(shellQuote).join(' ') } };
  const own = await decide(() => prepareCall(event, workspace, bundle, workspace.invocation.env, argv), bundle);
  const judgement = withException(own, event, workspace, bundle);
  recordDecision({ worktree: workspace, bundle, hook: 'git' }, event, judgement);
  return judgement;
}
