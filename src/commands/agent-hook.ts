import { holdWarning } from '../agent/guard/held-warnings.ts';
import type { Provider } from '../providers/provider.ts';
import { detectProvider, PROVIDERS } from '../providers/payloads.ts';
import { parseRequest, type Request } from '../providers/request.ts';
import type { RepoOption } from '../bundle/target.ts';
import { ExitCode, UsageError } from '../model/errors.ts';
import { AGENTS } from '../model/ethos.ts';
import type { Invocation } from '../system/invocation.ts';
import { readStdin, writeOut } from '../system/stdio.ts';
import type { Table } from '../system/values.ts';

interface HookOptions extends RepoOption {
  /** Named by the installed command of every event but the one before a tool. */
  moment?: string;
}

const MAX_PAYLOAD_BYTES = 16 << 20;

function providerNamed(name: string): Provider {
  const agent = AGENTS.find((candidate) => candidate === name);
  if (agent) return PROVIDERS[agent];
  throw new UsageError({ message: `ethos knows no agent "${name}"`, fix: `Use one of ${AGENTS.join(', ')}.` });
}

async function answerTo(
  invocation: Invocation,
  text: string,
  named: Provider | undefined,
  options: HookOptions,
): Promise<Table | undefined> {
  let request: Request;
  try {
    request = parseRequest(text);
  } catch (error) {
    if (options.moment) return undefined;
    return (named ?? PROVIDERS.claude).answer((await import('./agent-hook/before.ts')).failure(error, text), {});
  }
  const provider = named ?? detectProvider(request);
  if (request.moment === 'other') return undefined;
  if (request.moment !== 'before')
    return (await import('./agent-hook/others.ts')).follow(invocation, request, provider, options);
  const decision = await (await import('./agent-hook/before.ts')).decide(invocation, request, provider, options);
  if (provider.holdsWarnings && decision.verdict === 'allow' && decision.message)
    holdWarning(invocation, request, decision.message);
  return provider.answer(decision, request.input);
}

/** A call that cannot be read could hold anything. A tool's long result only goes without advice. */
function overLimit(named: Provider | undefined, { moment }: HookOptions): Table | undefined {
  const message = `ethos denied this: the call is over the limit of ${MAX_PAYLOAD_BYTES >> 20} MiB. Split it. [agent.limits]`;
  return moment ? undefined : (named ?? PROVIDERS.claude).answer({ verdict: 'deny', findings: [], message }, {});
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
      ? overLimit(named, options)
      : await answerTo(invocation, payload.toString(), named, options);
  if (answer) writeOut(invocation, `${JSON.stringify(answer)}\n`);
  return ExitCode.passed;
}
