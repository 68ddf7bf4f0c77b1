import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { proxyFor } from '../../src/review/transport.ts';
import { edited, found, json, mockApi, selfSigned } from './support.ts';

const LOGIN = `Basic ${btoa('me:p@ss')}`;

/** The mock API, and a proxy on loopback that wants a login and leads to nothing else. */
async function behindProxy(scheme = 'http') {
  const repo = edited({ gemini: { max_retries: 0 } });
  const tls = selfSigned(repo);
  const requests = await mockApi(repo, [found()], tls);
  const api = new URL(repo.env.GOOGLE_GEMINI_BASE_URL);
  const asked: string[] = [];
  const server = (scheme === 'https' ? https.createServer(tls) : http.createServer()).on(
    'connect',
    (request, client) => {
      asked.push(request.url);
      client.on('error', () => undefined);
      if (request.headers['proxy-authorization'] !== LOGIN) return void client.end('HTTP/1.1 407 No\r\n\r\n');
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      client.pipe(net.connect(Number(api.port), '127.0.0.1').on('error', () => undefined)).pipe(client);
    },
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const proxy = `127.0.0.1:${(server.address() as net.AddressInfo).port}`;
  repo.env.HTTPS_PROXY = `${scheme}://me:p%40ss@${proxy}`;
  repo.env.ETHOS_EXTRA_CA_CERTS = `${repo.home}/cert`;
  return { repo, requests, asked, api, proxy };
}

test.each(['http', 'https'])('a request goes through an %s proxy', async (scheme) => {
  const { repo, requests, asked, api } = await behindProxy(scheme);
  const result = await json(repo, ['review']);
  expect(result).toMatchObject({ exit: 0, status: 'pass' });
  expect(result.all).not.toContain('Warning');
  expect([asked, requests.length]).toEqual([[api.host], 1]);
});

test('a proxy that refuses, or an untrusted server behind it, is no pass', async () => {
  const { repo, requests, asked, proxy } = await behindProxy();
  const refused = await json(repo, ['review'], { HTTPS_PROXY: `me:wrong@${proxy}` });
  expect(refused).toMatchObject({ exit: 3, all: expect.stringContaining(`the proxy ${proxy} answered 407`) });
  expect(refused.all).not.toContain('wrong');
  const untrusted = await json(repo, ['review'], { ETHOS_EXTRA_CA_CERTS: '' });
  expect(untrusted).toMatchObject({ exit: 3, all: expect.stringContaining('certificate') });
  expect([asked.length, requests.length]).toEqual([2, 0]);
  expect((await json(repo, ['review'], { NO_PROXY: '127.0.0.1' })).exit).toBe(0);
  expect([asked.length, requests.length]).toEqual([2, 1]);
});

test('the time limit holds for a proxy that never answers', async () => {
  const repo = edited({ gemini: { max_retries: 0, timeout_seconds: 1 } });
  await mockApi(repo, [found()], selfSigned(repo));
  const silent = net.createServer((client) => client.on('error', () => undefined).resume());
  await once(silent.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void silent.close());
  const HTTPS_PROXY = `127.0.0.1:${(silent.address() as net.AddressInfo).port}`;
  expect(await json(repo, ['review'], { HTTPS_PROXY })).toMatchObject({
    exit: 3,
    all: expect.stringContaining('no answer within 1 second'),
  });
});

test('NO_PROXY names hosts and their subdomains', () => {
  const target = new URL('https://api.models.test/v1');
  const hostUnder = (no_proxy: string) => proxyFor(target, { https_proxy: 'proxy.test:3128', no_proxy })?.host;
  for (const list of ['*', 'models.test', 'a.test, .Models.test', '*.models.test', 'api.models.test:443'])
    expect(hostUnder(list), list).toBeUndefined();
  for (const list of ['', 'dels.test', 'a.test,', 'api.models.test:8443'])
    expect(hostUnder(list), list).toBe('proxy.test:3128');
  expect(() => proxyFor(target, { HTTPS_PROXY: 'socks5://proxy.test' })).toThrow('not an http');
});
