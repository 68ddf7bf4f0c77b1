// What answers a request: the Gemini API, or an agent's CLI.
import type { AgentName } from '../providers/all.ts';
import type { Invocation } from '../system/invocation.ts';
import { askHeadless } from './headless.ts';
import type { Request, ReviewSettings } from './requests.ts';

/** `isGeneral` when other requests would meet the same failure. */
export type Answer = { text: string } | { failure: string; isGeneral?: boolean };

export interface Engine {
  concurrency: number;
  ask(request: Request): Promise<Answer>;
  close?(): Promise<void>;
}

/** Each takes hundreds of megabytes. */
const MOST_AGENTS = 3;

export function agentEngine(invocation: Invocation, name: AgentName, { gemini }: ReviewSettings): Engine {
  return {
    concurrency: Math.min(gemini.max_concurrent_api_calls, MOST_AGENTS),
    async ask({ model, head, tail }) {
      const agent = { name, model, timeoutSeconds: gemini.timeout_seconds };
      const { failure, answer, lastWords } = await askHeadless(invocation, agent, head + tail);
      if (!failure) return { text: answer };
      const said = lastWords && ` It said: ${lastWords}`;
      return { failure: `${name} ${failure}. Check that it runs and is logged in.${said}`, isGeneral: true };
    },
  };
}
