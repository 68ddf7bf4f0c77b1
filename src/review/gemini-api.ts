// The Gemini API as an engine: what is asked of it, and when a request is tried again.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Invocation } from '../system/invocation.ts';
import { clip, oneLine, plural } from '../system/text.ts';
import type { Answer, Engine } from './engine.ts';
import { ApiError, GeminiClient, type GenerateResponse } from './gemini-client.ts';
import { REPLY_SCHEMA } from './reply.ts';
import { settingFor, tokensIn, type Request, type ReviewSettings } from './requests.ts';
import { TimeoutError, TransportError } from './transport.ts';

const TEMPORARY_STATUSES = [408, 429, 500, 502, 503, 504];
/** These are about one request, such as a prompt that is too long or a model that does not exist. */
const STATUSES_OF_ONE_REQUEST = [400, 404];
const LONGEST_WAIT_SECONDS = 65;
/** The API stores no shorter prompt for some models, and storing one for fewer requests saves nothing. */
const STORE_FROM = { tokens: 4096, requests: 3 };

const RETRY_DELAY = /"retryDelay":\s*"([\d.]+)s"/;
const DAILY_QUOTA = /"quotaId":\s*"[^"]*PerDay/;

const NO_SAFETY_FILTERS = [
  'HARM_CATEGORY_HARASSMENT',
  'HARM_CATEGORY_HATE_SPEECH',
  'HARM_CATEGORY_SEXUALLY_EXPLICIT',
  'HARM_CATEGORY_DANGEROUS_CONTENT',
].map((category) => ({ category, threshold: 'BLOCK_NONE' }));

function answerOf(response: GenerateResponse): Answer {
  const blocked = response.promptFeedback?.blockReason;
  if (blocked) return { failure: `the API refused the prompt (${blocked}). Exclude the file, or use another engine.` };
  const { finishReason, content } = response.candidates?.[0] ?? {};
  if (finishReason === 'MAX_TOKENS')
    return { failure: 'the reply was cut off. Review fewer files, or lower gemini.thinking_budget_overrides.' };
  if (finishReason !== 'STOP')
    return {
      failure: `the model gave no whole answer (${finishReason ?? 'no reason'}). Try again, or use another engine.`,
    };
  return { text: (content?.parts ?? []).map(({ text = '', thought }) => (thought ? '' : text)).join('') };
}

interface Failure {
  cause: string;
  isGeneral: boolean;
  /** The least wait, when another attempt may succeed. */
  waitSeconds?: number;
}

const isRequestError = (error: unknown): error is ApiError | TransportError =>
  error instanceof ApiError || error instanceof TransportError;

function ignoreRequestError(error: unknown): undefined {
  if (!isRequestError(error)) throw error;
}

function failureOf(error: ApiError | TransportError, timeoutSeconds: number): Failure {
  if (error instanceof TimeoutError)
    return { cause: `the API gave no answer within ${plural(timeoutSeconds, 'second')}`, isGeneral: true };
  if (!(error instanceof ApiError))
    return { cause: `the request to the API failed (${error.message})`, isGeneral: true, waitSeconds: 0 };
  const { status, body, message } = error;
  const retryDelay = Number(RETRY_DELAY.exec(body)?.[1] ?? 0);
  const isLasting = DAILY_QUOTA.test(body) || retryDelay > LONGEST_WAIT_SECONDS;
  return {
    cause: `the API answered ${status} (${message})`,
    isGeneral: !STATUSES_OF_ONE_REQUEST.includes(status) || body.includes('API_KEY_INVALID'),
    waitSeconds: TEMPORARY_STATUSES.includes(status) && !isLasting ? retryDelay : undefined,
  };
}

export function apiEngine(
  invocation: Invocation,
  apiKey: string,
  { gemini }: ReviewSettings,
  requests: Request[],
): Engine {
  const client = new GeminiClient(invocation, apiKey, gemini.timeout_seconds);
  const withoutKey = (text: string): string => text.replaceAll(apiKey, '[redacted]');

  const stored = new Map<Request['check'], Promise<string | undefined>>();
  /** The name under which the API keeps a check's prompt. Without one, the prompt is sent each time. */
  function storedHead({ check, model, head }: Request): Promise<string | undefined> | undefined {
    const { api_enabled: isOn, api_ttl_seconds: ttl } = gemini.cache;
    const isWorthIt =
      tokensIn(head) >= STORE_FROM.tokens &&
      requests.filter((request) => request.check === check).length >= STORE_FROM.requests;
    if (isOn && ttl > 0 && isWorthIt && !stored.has(check))
      stored.set(check, client.storePrompt(model, withoutKey(head), ttl).catch(ignoreRequestError));
    return stored.get(check);
  }

  async function generate({ check, model, head, tail }: Request, cachedContent?: string): Promise<Answer> {
    const thinkingBudget = settingFor(gemini.thinking_budget_overrides, check);
    const tier = settingFor(gemini.service_tier_overrides, check) ?? gemini.service_tier;
    const response = await client.generate(model, withoutKey(cachedContent ? tail : head + tail), {
      generationConfig: {
        responseMimeType: 'application/json',
        responseJsonSchema: REPLY_SCHEMA,
        thinkingConfig: thinkingBudget === undefined ? undefined : { thinkingBudget },
      },
      serviceTier: tier === 'standard' ? undefined : tier,
      safetySettings: gemini.disable_safety_filters ? NO_SAFETY_FILTERS : undefined,
      cachedContent,
    });
    const answer = answerOf(response);
    return 'text' in answer ? { text: withoutKey(answer.text) } : answer;
  }

  async function ask(request: Request, cachedContent: string | undefined): Promise<Answer> {
    for (let attempt = 0; ; attempt += 1) {
      try {
        return await generate(request, cachedContent);
      } catch (error) {
        if (!isRequestError(error)) throw error;
        const { cause, isGeneral, waitSeconds } = failureOf(error, gemini.timeout_seconds);
        // The stored prompt may have expired.
        if (cachedContent && error instanceof ApiError && waitSeconds === undefined) return ask(request, undefined);
        if (waitSeconds === undefined || attempt >= gemini.max_retries) {
          const tries = attempt > 0 ? `, on the last of ${attempt + 1} attempts` : '';
          const next = 'Check GEMINI_API_KEY and the gemini settings, or try again later.';
          return { failure: `${clip(oneLine(withoutKey(cause)), 400)}${tries}. ${next}`, isGeneral };
        }
        const backoff = gemini.initial_backoff_seconds * 2 ** attempt * (1 + Math.random() / 4);
        const seconds = Math.max(waitSeconds, Math.min(backoff, LONGEST_WAIT_SECONDS));
        await sleep(seconds * 1000);
      }
    }
  }

  return {
    concurrency: gemini.max_concurrent_api_calls,
    ask: async (request) => ask(request, await storedHead(request)),
    // Storage is billed by the hour. What cannot be deleted expires by itself.
    async close() {
      const names = await Promise.all(stored.values());
      const deletions = names
        .filter((name) => name !== undefined)
        .map((name) => client.deletePrompt(name).catch(ignoreRequestError));
      await Promise.all(deletions);
    },
  };
}
