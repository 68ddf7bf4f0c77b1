// The three calls of the Gemini REST API that the review makes: https://ai.google.dev/api
import type { Invocation } from '../system/invocation.ts';
import { isTable, parseJson, valueAt } from '../system/values.ts';
import { send, TransportError, type HttpRequest } from './transport.ts';

const DEFAULT_BASE_URL = 'https://generativelanguage.googleapis.com';
const MODEL_WITH_COLLECTION = /^(?:models|tunedModels)\//;

export interface GenerateOptions {
  generationConfig: object;
  serviceTier?: string;
  safetySettings?: { category: string; threshold: string }[];
  /** The name of a stored prompt, which comes before the text. */
  cachedContent?: string;
}

export interface GenerateResponse {
  promptFeedback?: { blockReason?: string };
  candidates?: { finishReason?: string; content?: { parts?: { text?: string; thought?: boolean }[] } }[];
}

/**
 * An answer that is no success. Its body is like this, unless a gateway wrote it:
 *
 *     { "error": { "code": 429, "message": "…", "details": [{ "retryDelay": "20s" }, { "violations": [{ "quotaId": "…" }] }] } }
 */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly body: string,
  ) {
    const message = valueAt(parseJson(body), ['error', 'message']);
    super(typeof message === 'string' ? message : body);
  }
}

const resourceOf = (model: string): string => (MODEL_WITH_COLLECTION.test(model) ? model : `models/${model}`);
const contentsOf = (text: string): object[] => [{ role: 'user', parts: [{ text }] }];

/** Each call fails with an `ApiError` or a `TransportError`. */
export class GeminiClient {
  constructor(
    private readonly invocation: Invocation,
    private readonly apiKey: string,
    private readonly timeoutSeconds: number,
  ) {}

  generate(model: string, text: string, options: GenerateOptions): Promise<GenerateResponse> {
    const resource = resourceOf(model);
    // The name comes from the repository's config, and must not lead the key to another endpoint.
    const [collection, ...name] = resource.split('/');
    const path = `${collection}/${encodeURIComponent(name.join('/'))}:generateContent`;
    return this.call('POST', path, { contents: contentsOf(text), ...options });
  }

  /** Returns the name under which the API keeps the prompt. */
  async storePrompt(model: string, text: string, ttlSeconds: number): Promise<string | undefined> {
    const data = { model: resourceOf(model), contents: contentsOf(text), ttl: `${ttlSeconds}s` };
    const name = valueAt(await this.call('POST', 'cachedContents', data), ['name']);
    return typeof name === 'string' ? name : undefined;
  }

  async deletePrompt(name: string): Promise<void> {
    await this.call('DELETE', name);
  }

  private async call(method: HttpRequest['method'], path: string, data?: object): Promise<object> {
    const { invocation, apiKey, timeoutSeconds } = this;
    const baseUrl = (invocation.env.GOOGLE_GEMINI_BASE_URL || DEFAULT_BASE_URL).replace(/\/$/, '');
    const headers = {
      'content-type': 'application/json',
      'x-goog-api-key': apiKey.trim(),
      ...(timeoutSeconds > 0 && { 'x-server-timeout': String(Math.ceil(timeoutSeconds)) }),
    };
    const request = { method, headers, body: data && JSON.stringify(data), timeoutSeconds };
    const { status, body } = await send(invocation, `${baseUrl}/v1beta/${path}`, request);
    if (status >= 300) throw new ApiError(status, body);
    const answer = parseJson(body);
    if (!isTable(answer)) throw new TransportError('its answer is not JSON');
    return answer;
  }
}
