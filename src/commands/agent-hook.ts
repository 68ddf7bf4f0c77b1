import type { Event } from '../agent/event.ts';
import { holdWarning, takeWarnings } from '../agent/held-warnings.ts';
import { judge } from '../agent/judge.ts';
import type { Provider } from '../agent/provider.ts';
import { detectProvider, eventOf, PROVIDERS } from '../agent/providers.ts';
import { parseRequest, textAt, type Request } from '../agent/request.ts';
import { routingOf } from '../agent/rewrite.ts';
import { recordDecision, type Origin } from '../audit/write.ts';
import { findRepository, type Repository } from '../git/repository.ts';
import { brokenPolicyWarning, loadPolicy } from '../install/bundle-store.ts';
import type { Decision } from '../model/decision.ts';
import { ExitCode, UsageError } from '../model/errors.ts';
import { AGENTS } from '../model/ethos.ts';
import { readStdin, writeOut } from '../system/stdio.ts';
import type { Table } from '../system/values.ts';
import { asEthosError } from './main.ts';
import { requireRepository, type RepoOption } from './target.ts';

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

async function decide(request: Request, provider: Provider, options: RepoOption): Promise<Decision> {
  let event: Event | undefined;
  let origin: Origin | undefined;
  try {
    event = eventOf(request, options.repo ?? '.');
    if (event.call.kind === 'other') return { verdict: 'allow', findings: [] };
    const workspace = workspaceOf(event, options);
    const { bundle, broken } = await loadPolicy(workspace);
    const session = textAt(request.payload, 'session_id');
    origin = { root: workspace.root, bundle, hook: 'before-tool', provider: provider.name, session };
    const judgement = await judge(event, workspace, bundle);
    const message = [judgement.message, broken && brokenPolicyWarning(broken)].filter(Boolean).join('\n');
    const { verdict, call, isExcepted } = judgement;
    const mayRoute = verdict === 'allow' && !isExcepted && typeof request.input.command === 'string';
    const routing = mayRoute && call ? routingOf(call, event.cwd) : undefined;
    const decision = { ...judgement, message: message || undefined, rewrite: routing && provider.route(routing) };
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

async function answerTo(text: string, named: Provider | undefined, options: RepoOption): Promise<Table | undefined> {
  let request: Request;
  try {
    request = parseRequest(text);
  } catch (error) {
    return (named ?? PROVIDERS.claude).answer(failure(error, text), {});
  }
  const provider = named ?? detectProvider(request);
  if (request.moment !== 'before') {
    const held = request.moment === 'after' && provider.answerAfter && takeWarnings(request);
    return held ? provider.answerAfter?.(held) : undefined;
  }
  const decision = await decide(request, provider, options);
  if (provider.answerAfter && decision.verdict === 'allow' && decision.message) holdWarning(request, decision.message);
  return provider.answer(decision, request.input);
}

/** Every answer is JSON with exit code 0: the agents disagree on what the other codes mean. */
export async function agentHook(name: string | undefined, options: RepoOption = {}): Promise<ExitCode> {
  const named = name === undefined ? undefined : providerNamed(name);
  const answer = await answerTo(readStdin().toString(), named, options);
  if (answer) writeOut(`${JSON.stringify(answer)}\n`);
  return ExitCode.passed;
}
