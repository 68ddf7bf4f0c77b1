import { holdWarning } from '../agent/guard/held-warnings.ts';
import type { RepoOption } from '../bundle/target.ts';
import { ExitCode, UsageError } from '../model/errors.ts';
import { AGENTS, isAgentName, PROVIDERS, type AgentName } from '../providers/all.ts';
import { detectProvider, FALLBACK_PROVIDER, parseRequest } from '../providers/payloads.ts';
import type { Provider } from '../providers/provider.ts';
import type { Request } from '../providers/request.ts';
import type { Invocation } from '../system/invocation.ts';
import { readStdin, writeOut } from '../system/stdio.ts';
import type { Table } from '../system/values.ts';

interface HookOptions extends RepoOption {
  /** Named by the installed command of every event but the one before a tool. */
  moment?: string;
}

const MAX_PAYLOAD_BYTES = 16 << 20;

function providerNamed(name: string): Provider<AgentName> {
  if (isAgentName(name)) return PROVIDERS[name];
  throw new UsageError({ message: `ethos knows no agent "${name}"`, fix: `Use one of ${AGENTS.join(', ')}.` });
}

async function answerTo(
  invocation: Invocation,
  text: string,
  named: Provider<AgentName> | undefined,
  options: HookOptions,
): Promise<Table | undefined> {
  let request: Request;
  try {
    request = parseRequest(text, named);
  } catch (error) {
    // Only before a tool is there a call to deny. At any other event, an unreadable payload goes without advice.
    if (options.moment && error instanceof UsageError) return undefined;
    if (options.moment) throw error;
    const { uncheckedDecision } = await import('./agent-hook/before.ts');
    return (named ?? FALLBACK_PROVIDER).answers.beforeTool(uncheckedDecision(error, text), {});
  }
  const provider = named ?? detectProvider(request);
  if (request.moment === 'other') return undefined;
  if (request.moment !== 'before') {
    const { answerLaterEvent } = await import('./agent-hook/others.ts');
    return answerLaterEvent(invocation, request, provider, options);
  }
  const { decide } = await import('./agent-hook/before.ts');
  const decision = await decide(invocation, request, provider, options);
  if (provider.answers.holdsWarnings && decision.verdict === 'allow' && decision.message)
    holdWarning(invocation, request, decision.message);
  return provider.answers.beforeTool(decision, request.input);
}

/** A call that cannot be read could hold anything. A tool's long result only goes without advice. */
function overLimit({ answers }: Provider, { moment }: HookOptions): Table | undefined {
  const message = `ethos denied this: the call is over the limit of ${MAX_PAYLOAD_BYTES >> 20} MiB. Split it. [agent.limits]`;
  return moment ? undefined : answers.beforeTool({ verdict: 'deny', findings: [], message }, {});
}

/** Every answer is JSON with exit code 0: the agents disagree on what the other codes mean. */
export async function agentHook(
  invocation: Invocation,
  name: string | undefined,
  options: HookOptions = {},
): Promise<ExitCode> {
  const named = name === undefined ? undefined : providerNamed(name);
  const payload = readStdin(invocation, MAX_PAYLOAD_BYTES);
  const answer =
    payload.length > MAX_PAYLOAD_BYTES
      ? overLimit(named ?? FALLBACK_PROVIDER, options)
      : await answerTo(invocation, payload.toString(), named, options);
  if (answer) writeOut(invocation, `${JSON.stringify(answer)}\n`);
  return ExitCode.passed;
}
