// The event before a tool, at which ethos decides.
import { beforeTool } from '../../agent/session/before.ts';
import type { Event } from '../../model/event.ts';
import { judge } from '../../agent/guard/judge.ts';
import type { Provider } from '../../providers/provider.ts';
import { eventOf } from '../../providers/payloads.ts';
import type { Request } from '../../providers/request.ts';
import { routingOf } from '../../agent/guard/rewrite.ts';
import { recordDecision, type Origin } from '../../audit/write.ts';
import { brokenPolicyWarning } from '../../bundle/store.ts';
import type { RepoOption } from '../../bundle/target.ts';
import type { Decision } from '../../model/decision.ts';
import { asEthosError } from '../../report/failure.ts';
import { orWithout } from '../../system/files.ts';
import { absolutePath, type Invocation } from '../../system/invocation.ts';
import { visitOf } from './visit.ts';

/** `command` is what is known of the shell command, if the call is one. hooks/run.sh does the same when Node fails. */
export function failure(thrown: unknown, command = ''): Decision {
  const isDenied = /\bgit\b/.test(command);
  const outcome = isDenied ? 'It mentions git, so it is denied' : 'It runs unchecked';
  return {
    verdict: isDenied ? 'deny' : 'allow',
    findings: [],
    message: `ethos could not check this call. ${outcome}. Ask the user to run "ethos doctor".\n${asEthosError(thrown).message}`,
  };
}

export async function decide(
  invocation: Invocation,
  request: Request,
  provider: Provider,
  options: RepoOption,
): Promise<Decision> {
  let event: Event | undefined;
  let origin: Origin | undefined;
  try {
    event = eventOf(request, absolutePath(invocation, options.repo ?? '.'));
    if (event.call.kind === 'other') return { verdict: 'allow', findings: [] };
    const visit = await visitOf(invocation, request, provider, event, options);
    const { workspace, bundle, broken } = visit;
    origin = visit.origin;
    const judgement = await judge(event, workspace, bundle);
    const message = [judgement.message, broken && brokenPolicyWarning(broken)].filter(Boolean).join('\n');
    const { verdict, call, isExcepted } = judgement;
    const mayRoute = verdict === 'allow' && !isExcepted && typeof request.input.command === 'string';
    const routing = mayRoute && call ? routingOf(call, event.cwd) : undefined;
    // Where the user's permission rules cannot be read, the command stays as it is.
    const rewrite = routing && orWithout(() => provider.route(routing));
    const routed = { ...judgement, message: message || undefined, rewrite };
    // The policy's verdict stands, whatever becomes of the conversation's state.
    const decision = await beforeTool(visit, event, routed).catch(() => routed);
    recordDecision(origin, event, decision);
    return decision;
  } catch (error) {
    const decision = failure(
      error,
      event ? (event.call.kind === 'shell' ? event.call.command : '') : JSON.stringify(request.input),
    );
    if (origin && event) recordDecision(origin, event, { ...decision, isUnchecked: true });
    return decision;
  }
}
