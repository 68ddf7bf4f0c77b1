import type { Repository } from '../git/repository.ts';
import type { Bundle } from '../model/bundle.ts';
import type { Decision } from '../model/decision.ts';
import type { Call } from '../rules/call.ts';
import { RULES } from '../rules/registry.ts';
import { activeRules, findingOf } from '../rules/rule.ts';
import { shellQuote } from '../system/text.ts';
import { prepareCall } from './call.ts';
import { contentFindings } from './content.ts';
import type { Event } from './event.ts';

export interface Judgement extends Decision {
  /** Absent when the call is past ethos's limits. */
  call?: Call;
  /** A person's one-time exception lets this call through. */
  isExcepted?: boolean;
}

export async function judge(event: Event, workspace: Repository, bundle: Bundle): Promise<Judgement> {
  const call = prepareCall(event, workspace, bundle);
  const findings = activeRules(RULES, bundle).flatMap((active) =>
    (active.rule.call?.(call, active.settings.options) ?? []).map((hit) => findingOf(active, hit)),
  );
  if (call.files.length > 0) findings.push(...(await contentFindings(call)));
  const message = findings.map(({ message, rule }) => `ethos: ${message} [${rule}]`).join('\n') || undefined;
  return { verdict: findings.some(({ severity }) => severity === 'error') ? 'deny' : 'allow', findings, message, call };
}

/** For `ethos git`, which has git's real arguments and environment. */
export function judgeGit(args: string[], cwd: string, workspace: Repository, bundle: Bundle): Promise<Judgement> {
  return judge(
    { cwd, call: { kind: 'shell', command: ['git', ...args].map(shellQuote).join(' ') } },
    workspace,
    bundle,
  );
}
