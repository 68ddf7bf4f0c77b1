import { beforeTool } from '../agent/course/before.ts';
import { Journal } from '../agent/course/journal.ts';
import type { Visit } from '../agent/course/visit.ts';
import type { Event } from '../agent/event.ts';
import { holdWarning, takeWarnings } from '../agent/held-warnings.ts';
import { judge } from '../agent/judge.ts';
import type { Provider } from '../agent/provider.ts';
import { detectProvider, eventOf, PROVIDERS } from '../agent/providers.ts';
import { contextAnswer } from '../agent/providers/answers.ts';
import { parseRequest, textAt, type Request } from '../agent/request.ts';
import { routingOf } from '../agent/rewrite.ts';
import { recordDecision, type Origin } from '../audit/write.ts';
import { findRepository, type Repository } from '../git/repository.ts';
import { brokenPolicyWarning, loadPolicy, type Policy } from '../install/bundle-store.ts';
import type { Decision } from '../model/decision.ts';
import { ExitCode, UsageError } from '../model/errors.ts';
import { AGENTS } from '../model/ethos.ts';
import { orWithout } from '../system/files.ts';
import { readStdin, writeErr, writeOut } from '../system/stdio.ts';
import type { Table } from '../system/values.ts';
import { asEthosError } from './shared/main.ts';
import { requireRepository, type RepoOption } from './shared/target.ts';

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

/** The repository that the hook belongs to, or the worktree of it that the agent has moved into. */
function workspaceOf({ cwd }: Event, options: RepoOption): Repository {
  const own = options.repo ? requireRepository(options) : findRepository('.');
  const visited = cwd === own?.root ? own : findRepository(cwd);
  return visited && (!own || visited.commonDir === own.commonDir) ? visited : (own ?? requireRepository(options));
}

/** `command` is what is known of the shell command, if the call is one. hooks/run.sh does the same when Node fails. */
function failure(thrown: unknown, command = ''): Decision {
  const isDenied = /\bgit\b/.test(command);
  const outcome = isDenied ? 'It mentions git, so it is denied' : 'It runs unchecked';
  return {
    verdict: isDenied ? 'deny' : 'allow',
    findings: [],
    message: `ethos could not check this call. ${outcome}. Ask the user to run "ethos doctor".\n${asEthosError(thrown).message}`,
  };
}

async function visitOf(
  request: Request,
  provider: Provider,
  event: Event,
  options: RepoOption,
): Promise<Visit & Policy> {
  const workspace = workspaceOf(event, options);
  const policy = await loadPolicy(workspace);
  const hook = request.moment === 'stop' ? 'stop' : `${request.moment}-tool`;
  const session = textAt(request.payload, 'session_id');
  const origin = { root: workspace.root, bundle: policy.bundle, hook, provider: provider.name, session };
  return { ...policy, request, provider, workspace, origin, journal: Journal.of(workspace, request) };
}

async function decide(request: Request, provider: Provider, options: RepoOption): Promise<Decision> {
  let event: Event | undefined;
  let origin: Origin | undefined;
  try {
    event = eventOf(request, options.repo ?? '.');
    if (event.call.kind === 'other') return { verdict: 'allow', findings: [] };
    const visit = await visitOf(request, provider, event, options);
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

/** Said at a prompt, once in a conversation. */
async function installNotice({ request, workspace, journal }: Visit): Promise<string[]> {
  if (request.moment !== 'prompt' || !journal.isKept) return [];
  const notice = await (await import('../install/git/displaced.ts')).displacedNotice(workspace);
  if (!notice) return [];
  const memory = new (await import('../agent/course/advice.ts')).Memory(journal);
  if (memory.has(notice)) return [];
  memory.add(notice);
  memory.save();
  return [`Tell the user: ${notice}`];
}

/** No fault here may hold the agent up. The hook before each tool already tells it when ethos is broken. */
async function follow(request: Request, provider: Provider, options: RepoOption): Promise<Table | undefined> {
  const held = (request.moment === 'after' && provider.holdsWarnings && takeWarnings(request)) || [];
  try {
    const event = eventOf(request, options.repo ?? '.');
    const visit = await visitOf(request, provider, event, options);
    const { answer, context = [] } = await (await import('../agent/course/moments.ts')).replyTo(visit, event);
    return answer ?? contextAnswer(request.eventName, [held, context, await installNotice(visit)].flat());
  } catch (error) {
    const cause = asEthosError(error).message;
    if (request.moment === 'stop') return { systemMessage: `ethos could not check the agent's changes: ${cause}` };
    writeErr(`ethos: ${cause}\n`);
    return contextAnswer(request.eventName, [held].flat());
  }
}

async function answerTo(text: string, named: Provider | undefined, options: HookOptions): Promise<Table | undefined> {
  let request: Request;
  try {
    request = parseRequest(text);
  } catch (error) {
    return options.moment ? undefined : (named ?? PROVIDERS.claude).answer(failure(error, text), {});
  }
  const provider = named ?? detectProvider(request);
  if (request.moment === 'other') return undefined;
  if (request.moment !== 'before') return follow(request, provider, options);
  const decision = await decide(request, provider, options);
  if (provider.holdsWarnings && decision.verdict === 'allow' && decision.message)
    holdWarning(request, decision.message);
  return provider.answer(decision, request.input);
}

/** A call that cannot be read could hold anything. A tool's long result only goes without advice. */
function overLimit(named: Provider | undefined, { moment }: HookOptions): Table | undefined {
  const message = `ethos denied this: the call is over the limit of ${MAX_PAYLOAD_BYTES >> 20} MiB. Split it. [agent.limits]`;
  return moment ? undefined : (named ?? PROVIDERS.claude).answer({ verdict: 'deny', findings: [], message }, {});
}

/** Every answer is JSON with exit code 0: the agents disagree on what the other codes mean. */
export async function agentHook(name: string | undefined, options: HookOptions = {}): Promise<ExitCode> {
  const named = name === undefined ? undefined : providerNamed(name);
  const payload = readStdin(MAX_PAYLOAD_BYTES);
  const answer =
    payload.length > MAX_PAYLOAD_BYTES ? overLimit(named, options) : await answerTo(payload.toString(), named, options);
  if (answer) writeOut(`${JSON.stringify(answer)}\n`);
  return ExitCode.passed;
}
