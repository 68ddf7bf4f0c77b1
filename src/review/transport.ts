// HTTP for the review. Node's `fetch` heeds no proxy, takes no further certificates, and gives up after five minutes.
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { buffer } from 'node:stream/consumers';
import tls from 'node:tls';
import { readTextIfExists } from '../system/files.ts';
import { absolutePath, type Invocation } from '../system/invocation.ts';

const variable = (env: NodeJS.ProcessEnv, name: string): string => (env[name.toLowerCase()] || env[name] || '').trim();
const hostOf = ({ hostname }: URL): string => hostname.replace(/^\[|\]$/g, '');
const authorityOf = ({ hostname, port }: URL): string => `${hostname}:${port || 443}`;

/** An entry of NO_PROXY is `*`, or a host that stands for its subdomains too, with or without a port. */
function isExempt(target: URL, list: string): boolean {
  const names = [hostOf(target), target.hostname, authorityOf(target)];
  return list
    .toLowerCase()
    .split(/[\s,]+/)
    .some((entry) => entry === '*' || names.some((name) => `.${name}`.endsWith(`.${entry.replace(/^\*?\./, '')}`)));
}

export function proxyFor(target: URL, env: NodeJS.ProcessEnv): URL | undefined {
  const given = variable(env, 'HTTPS_PROXY');
  if (!given || target.protocol !== 'https:' || isExempt(target, variable(env, 'NO_PROXY'))) return undefined;
  const address = given.includes('://') ? given : `http://${given}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return new URL(address);
  // The value may hold a password, so it is not repeated.
  throw new Error('HTTPS_PROXY is not an http:// or https:// address');
}

/** Node reads this variable only as it starts, and the hooks' launcher hides it until then. */
function trustedCertificates(invocation: Invocation): string[] | undefined {
  const file = invocation.env.NODE_EXTRA_CA_CERTS;
  const extra = file && readTextIfExists(absolutePath(invocation, file));
  return extra ? [...tls.rootCertificates, extra] : undefined;
}

/** The name that TLS asks for and verifies. An address is verified without one. */
const servernameOf = (url: URL): string => (net.isIP(hostOf(url)) ? '' : hostOf(url));

/** The proxy sees the target's name, and neither the key nor the code. */
function tunnel(proxy: URL, target: URL, options: https.RequestOptions): Promise<net.Socket> {
  const { unescape } = process.getBuiltinModule('node:querystring');
  const login = Buffer.from(unescape(`${proxy.username}:${proxy.password}`)).toString('base64');
  const headers = { host: authorityOf(target), ...(proxy.username && { 'proxy-authorization': `Basic ${login}` }) };
  const connect = { ...options, method: 'CONNECT', path: authorityOf(target), headers, agent: false };
  return new Promise((resolve, reject) => {
    (proxy.protocol === 'https:' ? https : http)
      .request(proxy.origin, { ...connect, servername: servernameOf(proxy) })
      .on('connect', ({ statusCode }, socket) => {
        if (statusCode === 200) return resolve(socket);
        socket.destroy();
        reject(new Error(`the proxy ${proxy.host} answered ${statusCode}`));
      })
      .on('error', reject)
      .end();
  });
}

/** As `fetch`, for a body of text. It follows no redirect. */
export async function send(
  invocation: Invocation,
  address: string,
  { method, headers, body, signal }: RequestInit,
): Promise<Response> {
  const target = new URL(address);
  const options = {
    ca: trustedCertificates(invocation),
    signal: AbortSignal.any(signal ? [signal, invocation.signal] : [invocation.signal]),
  };
  const proxy = proxyFor(target, invocation.env);
  const socket = proxy && (await tunnel(proxy, target, options));
  const secured = (): tls.TLSSocket =>
    tls.connect({ socket, ca: options.ca, host: hostOf(target), servername: servernameOf(target) });
  try {
    const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
      const route = socket ? { createConnection: secured, defaultPort: 443 } : { agent: false };
      (target.protocol === 'https:' ? https : http)
        .request(target, { ...options, ...route, method, headers: Object.fromEntries(new Headers(headers)) }, resolve)
        .on('error', reject)
        .end(typeof body === 'string' ? body : undefined);
    });
    const bytes = await buffer(response);
    return new Response(bytes.length > 0 ? bytes : null, {
      status: response.statusCode,
      statusText: response.statusMessage,
      headers: { 'content-type': response.headers['content-type'] ?? '' },
    });
  } catch (error) {
    // A reply that the time limit cuts short fails as a reset connection.
    signal?.throwIfAborted();
    throw error;
  } finally {
    socket?.destroy();
  }
}
