// Sends the requests of a plan, and turns the answers into findings.
import type { Outcome, Unchecked } from '../model/finding.ts';
import { HEADLESS_VARIABLE, REVIEW, ruleOfCheck } from '../model/review.ts';
import { anyOf, HEADLESS_AGENTS, isAgentName } from '../providers/all.ts';
import type { Invocation } from '../system/invocation.ts';
import { redact } from '../system/secrets.ts';
import { plural, someOf } from '../system/text.ts';
import { byFileAndLine, compareText, groupBy, unique } from '../system/values.ts';
import { agentEngine, type Engine } from './engine.ts';
import { findingsOf, isAbout, parseReply, type Violation } from './reply.ts';
import type { Request, ReviewJob, ReviewPlan, ReviewSettings } from './requests.ts';

export interface Reviewed extends Outcome {
  notes: string[];
}

type Result = { violations: Violation[] } | { failure: string; isGeneral?: boolean };

/** The engine, or the reason why there is none. */
async function engineFor(
  invocation: Invocation,
  settings: ReviewSettings,
  requests: Request[],
): Promise<Engine | string> {
  const { engine } = settings.review;
  if (invocation.env[HEADLESS_VARIABLE])
    return 'an agent that ethos started may not start a review. Leave it to the user.';
  if (isAgentName(engine)) return agentEngine(invocation, engine, settings);
  const key = invocation.env.GEMINI_API_KEY?.trim();
  if (!key) return `GEMINI_API_KEY is not set. Set it, or set review.engine to ${anyOf(HEADLESS_AGENTS)}.`;
  return (await import('./gemini-api.ts')).apiEngine(invocation, key, settings, requests);
}

async function askAndParse(engine: Engine, request: Request, isRepair = false): Promise<Result> {
  const answer = await engine.ask(request);
  if ('failure' in answer) return answer;
  const reply = parseReply(answer.text);
  if ('violations' in reply) return reply;
  if (isRepair)
    return { failure: `the reply ${reply.fault}, also at the second attempt. Try again, or use another model.` };
  const tail = `${request.tail}\n\nYour last reply ${reply.fault}. Reply again, with only the JSON object that is described above.`;
  return askAndParse(engine, { ...request, tail }, true);
}

/** One entry for each cause, however many requests it stopped. */
function uncheckedOf(failures: { request: Request; cause: string }[]): Unchecked[] {
  return [...groupBy(failures, ({ cause }) => cause)].map(([cause, group]) => {
    const [rule = REVIEW, ...others] = unique(group.map(({ request }) => ruleOfCheck(request.check)));
    const files = unique(group.flatMap(({ request }) => request.items.map(({ material }) => material.path)));
    return { rule: others.length > 0 ? REVIEW : rule, message: `${cause} Not reviewed: ${someOf(files)}` };
  });
}

export async function runReview(
  invocation: Invocation,
  plan: ReviewPlan,
  { settings, store }: ReviewJob,
  principles: string[],
  progress?: (running: string[]) => void,
): Promise<Reviewed> {
  const answered = [...plan.answered];
  const overBudget = `the budget of ${settings.review.budget_tokens} tokens does not cover the whole review. Run it again to go on from the answers so far, or raise review.budget_tokens.`;
  const failures = plan.overBudget.map((request) => ({ request, cause: overBudget }));
  const queue = [...plan.requests];
  const failQueued = (cause: string): void => {
    for (const request of queue.splice(0)) failures.push({ request, cause });
  };
  let dropped = 0;

  async function drainQueue(engine: Engine): Promise<void> {
    for (let request = queue.shift(); request; request = queue.shift()) {
      progress?.([`review, request ${plan.requests.length - queue.length} of ${plan.requests.length}`]);
      const result = await askAndParse(engine, request);
      if ('failure' in result) {
        failures.push({ request, cause: result.failure });
        if (result.isGeneral) failQueued(result.failure);
        continue;
      }
      dropped += result.violations.length;
      for (const item of request.items) {
        const violations = result.violations
          .filter((violation) => isAbout(violation, item))
          .map((violation) => ({ ...violation, message: redact(violation.message) }));
        dropped -= violations.length;
        store.set(item.key, violations);
        answered.push({ check: request.check, item, violations });
      }
    }
  }

  const engine = queue.length > 0 ? await engineFor(invocation, settings, plan.requests) : undefined;
  if (typeof engine === 'string') failQueued(engine);
  else if (engine) {
    store.dropExpired();
    await Promise.all(Array.from({ length: Math.min(engine.concurrency, queue.length) }, () => drainQueue(engine)));
    await engine.close?.();
  }
  const findings = answered
    .flatMap(({ check, item, violations }) => findingsOf(violations, item, check, principles))
    .sort((a, b) => byFileAndLine(a, b) || compareText(a.rule, b.rule));
  return {
    findings,
    unchecked: [...plan.unchecked, ...uncheckedOf(failures)],
    notes:
      dropped > 0 ? [`Dropped ${plural(dropped, 'finding')} of the review on files or lines that were not sent.`] : [],
  };
}
