// The Gemini API as an engine. The SDK's web build looks for no credentials of its own.
import {
  ApiError,
  FinishReason,
  GoogleGenAI,
  HarmBlockThreshold,
  HarmCategory,
  ServiceTier,
  type GenerateContentConfig,
  type GenerateContentResponse,
  type GoogleGenAIOptions,
} from '@google/genai/web';
import { messageOf } from '../model/errors.ts';
import { errorCode } from '../system/files.ts';
import type { Invocation } from '../system/invocation.ts';
import { clip, oneLine, plural } from '../system/text.ts';
import type { Answer, Engine } from './engine.ts';
import { REPLY_SCHEMA } from './reply.ts';
import { settingFor, tokensIn, type Request, type ReviewSettings } from './requests.ts';
import { send } from './transport.ts';

const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const LONGEST_WAIT_SECONDS = 65;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** The API stores no shorter prompt for some models, and storing one for fewer requests saves nothing. */
const STORE_FROM = { tokens: 4096, requests: 3 };

const TIERS = { standard: undefined, flex: ServiceTier.FLEX, priority: ServiceTier.PRIORITY };
const UNFILTERED = [
  HarmCategory.HARM_CATEGORY_HARASSMENT,
  HarmCategory.HARM_CATEGORY_HATE_SPEECH,
  HarmCategory.HARM_CATEGORY_SEXUALLY_EXPLICIT,
  HarmCategory.HARM_CATEGORY_DANGEROUS_CONTENT,
].map((category) => ({ category, threshold: HarmBlockThreshold.BLOCK_NONE }));

/** The SDK has no option for its transport, and sends every request through this one method. */
class Client extends GoogleGenAI {
  constructor(invocation: Invocation, options: GoogleGenAIOptions) {
    super(options);
    Object.assign(this.apiClient, {
      apiCall: (address: string, request: RequestInit) => send(invocation, address, request),
    });
  }
}

function answerOf(response: GenerateContentResponse): Answer {
  const blocked = response.promptFeedback?.blockReason;
  if (blocked) return { failure: `the API refused the prompt (${blocked}). Exclude the file, or use another engine.` };
  const { finishReason, content } = response.candidates?.[0] ?? {};
  if (finishReason === FinishReason.MAX_TOKENS)
    return { failure: 'the reply was cut off. Review fewer files, or lower gemini.thinking_budget_overrides.' };
  if (finishReason !== FinishReason.STOP)
    return {
      failure: `the model gave no whole answer (${finishReason ?? 'no reason'}). Try again, or use another engine.`,
    };
  return { text: (content?.parts ?? []).map(({ text = '', thought }) => (thought ? '' : text)).join('') };
}

interface Trouble {
  cause: string;
  isGeneral: boolean;
  /** The least wait, when another attempt may succeed. */
  waitSeconds?: number;
}

/** An ApiError has no headers. Its message is the body, whose details hold a RetryInfo and a QuotaFailure. */
function troubleOf(error: unknown, timeoutSeconds: number): Trouble {
  if (error instanceof Error && /^(?:Abort|Timeout)Error$/.test(error.name))
    return { cause: `the API gave no answer within ${plural(timeoutSeconds, 'second')}`, isGeneral: true };
  if (!(error instanceof ApiError)) {
    // Where a host has several addresses, the error has a code and no message.
    const reason = messageOf(error) || errorCode(error);
    return { cause: `the request to the API failed (${reason})`, isGeneral: true, waitSeconds: 0 };
  }
  const { status, message: body } = error;
  const said = /"message":"((?:[^"\\]|\\.)*)"/.exec(body)?.[1] ?? '';
  const hint = Number(/"retryDelay":"([\d.]+)s"/.exec(body)?.[1] ?? 0);
  const isLasting = /"quotaId":"[^"]*PerDay/.test(body) || hint > LONGEST_WAIT_SECONDS;
  return {
    cause: `the API answered ${status} (${said})`,
    isGeneral: ![400, 404].includes(status) || body.includes('API_KEY_INVALID'),
    waitSeconds: PASSING_STATUSES.includes(status) && !isLasting ? hint : undefined,
  };
}

export function apiEngine(
  invocation: Invocation,
  apiKey: string,
  { gemini }: ReviewSettings,
  requests: Request[],
): Engine {
  const client = new Client(invocation, {
    apiKey,
    httpOptions: {
      baseUrl: invocation.env.GOOGLE_GEMINI_BASE_URL || undefined,
      timeout: Math.min(Math.ceil(gemini.timeout_seconds * 1000), LONGEST_TIMER_MS),
    },
  });
  const withoutKey = (text: string): string => text.replaceAll(apiKey, '[redacted]');

  const stored = new Map<Request['check'], Promise<string | undefined>>();
  /** The name under which the API keeps a check's prompt. Without one, the prompt is sent each time. */
  function storedHead({ check, model, head }: Request): Promise<string | undefined> | undefined {
    const { api_enabled: isOn, api_ttl_seconds: ttl } = gemini.cache;
    const isWorthIt =
      tokensIn(head) >= STORE_FROM.tokens &&
      requests.filter((request) => request.check === check).length >= STORE_FROM.requests;
    if (isOn && ttl > 0 && isWorthIt && !stored.has(check)) {
      const created = client.caches.create({ model, config: { contents: withoutKey(head), ttl: `${ttl}s` } });
      stored.set(
        check,
        created.then(({ name }) => name).catch(() => undefined),
      );
    }
    return stored.get(check);
  }

  async function generate({ check, model, head, tail }: Request, cachedContent?: string): Promise<Answer> {
    const thinkingBudget = settingFor(gemini.thinking_budget_overrides, check);
    const config: GenerateContentConfig = {
      responseMimeType: 'application/json',
      responseJsonSchema: REPLY_SCHEMA,
      serviceTier: TIERS[settingFor(gemini.service_tier_overrides, check) ?? gemini.service_tier],
      thinkingConfig: thinkingBudget === undefined ? undefined : { thinkingBudget },
      safetySettings: gemini.disable_safety_filters ? UNFILTERED : undefined,
      cachedContent,
    };
    const contents = withoutKey(cachedContent ? tail : head + tail);
    const answer = answerOf(await client.models.generateContent({ model, contents, config }));
    return 'text' in answer ? { text: withoutKey(answer.text) } : answer;
  }

  async function ask(request: Request, cachedContent: string | undefined): Promise<Answer> {
    for (let attempt = 0; ; attempt += 1) {
      try {
        return await generate(request, cachedContent);
      } catch (error) {
        const { cause, isGeneral, waitSeconds } = troubleOf(error, gemini.timeout_seconds);
        // The stored prompt may have expired.
        if (cachedContent && error instanceof ApiError && waitSeconds === undefined) return ask(request, undefined);
        if (waitSeconds === undefined || attempt >= gemini.max_retries) {
          const tries = attempt > 0 ? `, on the last of ${attempt + 1} attempts` : '';
          const next = 'Check GEMINI_API_KEY and the gemini settings, or try again later.';
          return { failure: `${clip(oneLine(withoutKey(cause)), 400)}${tries}. ${next}`, isGeneral };
        }
        const backoff = gemini.initial_backoff_seconds * 2 ** attempt * (1 + Math.random() / 4);
        const seconds = Math.max(waitSeconds, Math.min(backoff, LONGEST_WAIT_SECONDS));
        await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
      }
    }
  }

  return {
    concurrency: gemini.max_concurrent_api_calls,
    ask: async (request) => ask(request, await storedHead(request)),
    // Storage is billed by the hour. What cannot be deleted expires by itself.
    async close() {
      const names = await Promise.all(stored.values());
      await Promise.allSettled(names.flatMap((name) => (name ? client.caches.delete({ name }) : [])));
    },
  };
}
