// HTTP for the review. Node's `fetch` heeds no proxy, takes no further certificates, and gives up after five minutes.
import net from 'node:net';
import querystring from 'node:querystring';
import tls from 'node:tls';
import { Agent, buildConnector, Pool, ProxyAgent, request, type Dispatcher } from 'undici';
import { messageOf } from '../model/errors.ts';
import { errorCode, readTextIfExists } from '../system/files.ts';
import { cancelled } from '../system/interrupts.ts';
import { absolutePath, type Invocation } from '../system/invocation.ts';

export interface HttpRequest {
  method: 'POST' | 'DELETE';
  headers: Record<string, string>;
  body?: string;
  /** 0 is no limit. */
  timeoutSeconds: number;
}

/** No usable answer came. */
export class TransportError extends Error {}
export class TimeoutError extends TransportError {}

const LONGEST_TIMER_MS = 2 ** 31 - 1;
const IPV6_BRACKETS = /^\[|\]$/g;
const LEADING_WILDCARD = /^\*?\./;
const HTTP_SCHEME = /^https?:/i;
/** undici's words: "Proxy response (407) !== 200 when HTTP Tunneling". */
const PROXY_REFUSAL = /^Proxy response \((\d+)\)/;

/** As in curl, `https_proxy` wins over `HTTPS_PROXY`. */
const proxyVariable = (env: NodeJS.ProcessEnv, name: string): string =>
  (env[name.toLowerCase()] || env[name] || '').trim();
const bareHostOf = ({ hostname }: URL): string => hostname.replace(IPV6_BRACKETS, '');

/** An entry of NO_PROXY is `*`, or a host that stands for its subdomains too, with or without a port. */
function isExempt(target: URL, noProxy: string): boolean {
  const names = [bareHostOf(target), target.hostname, `${target.hostname}:${target.port || 443}`];
  const coversTarget = (entry: string): boolean =>
    entry === '*' || names.some((name) => `.${name}`.endsWith(`.${entry.replace(LEADING_WILDCARD, '')}`));
  return noProxy
    .toLowerCase()
    .split(/[\s,]+/)
    .some(coversTarget);
}

/** undici's EnvHttpProxyAgent would fall back on the process's environment, which need not be the invocation's. */
export function proxyFor(target: URL, env: NodeJS.ProcessEnv): URL | undefined {
  const given = proxyVariable(env, 'HTTPS_PROXY');
  if (!given || target.protocol !== 'https:' || isExempt(target, proxyVariable(env, 'NO_PROXY'))) return undefined;
  const address = given.includes('://') ? given : `http://${given}`;
  if (HTTP_SCHEME.test(address) && URL.canParse(address)) return new URL(address);
  // The value may hold a password, so it is not repeated.
  throw new TransportError('HTTPS_PROXY is not an http:// or https:// address');
}

/** Node reads this variable only as it starts, and the hooks' launcher hides it until then. */
function trustedCertificates(invocation: Invocation): string[] | undefined {
  const file = invocation.env.NODE_EXTRA_CA_CERTS;
  const extra = file && readTextIfExists(absolutePath(invocation, file));
  return extra ? [...tls.rootCertificates, extra] : undefined;
}

/** A proxy only tunnels: it sees the target's name, and neither the key nor the code. */
function dispatcherFor(invocation: Invocation, proxy: URL | undefined, signal: AbortSignal): Dispatcher {
  // undici's own time limits are off. The signal ends a request at any stage, also while it connects.
  const connection = { ca: trustedCertificates(invocation), signal, timeout: 0 };
  const noTimeouts = { headersTimeout: 0, bodyTimeout: 0 };
  if (!proxy) return new Agent({ ...noTimeouts, connect: connection });

  const login = Buffer.from(querystring.unescape(`${proxy.username}:${proxy.password}`)).toString('base64');
  // ProxyAgent would give an IP address as the TLS server name, which Node warns of.
  const servername = net.isIP(bareHostOf(proxy)) ? undefined : proxy.hostname;
  const connect = buildConnector(connection);
  return new ProxyAgent({
    ...noTimeouts,
    uri: proxy.origin,
    token: proxy.username ? `Basic ${login}` : undefined,
    requestTls: connection,
    clientFactory: (origin) =>
      new Pool(origin, { connect: (options, done) => connect({ ...options, servername }, done) }),
  });
}

/** It follows no redirect. Any status is an answer. */
export async function send(
  invocation: Invocation,
  address: string,
  { timeoutSeconds, ...options }: HttpRequest,
): Promise<{ status: number; body: string }> {
  const timeout = AbortSignal.timeout(Math.min(Math.ceil(timeoutSeconds * 1000) || Infinity, LONGEST_TIMER_MS));
  const signal = AbortSignal.any([timeout, invocation.signal]);
  let proxy: URL | undefined;
  let dispatcher: Dispatcher | undefined;
  try {
    proxy = proxyFor(new URL(address), invocation.env);
    dispatcher = dispatcherFor(invocation, proxy, signal);
    const response = await request(address, { ...options, dispatcher, signal });
    return { status: response.statusCode, body: await response.body.text() };
  } catch (error) {
    if (invocation.signal.aborted) return await cancelled(invocation);
    if (timeout.aborted) throw new TimeoutError();
    // Every error of the network, of TLS and of undici has a code.
    const code = errorCode(error);
    if (!code) throw error;
    const proxyStatus = PROXY_REFUSAL.exec(messageOf(error))?.[1];
    if (proxyStatus) throw new TransportError(`the proxy ${proxy?.host} answered ${proxyStatus}`);
    // Where a host has several addresses, the error has no message.
    throw new TransportError(messageOf(error) || code);
  } finally {
    await dispatcher?.destroy();
  }
}
