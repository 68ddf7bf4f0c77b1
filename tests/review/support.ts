// A mock of the Gemini API on loopback, and repositories that can reach nothing else.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { primary } from '../support/primary.ts';
import { ETHOS, repository, type Sandbox } from '../support/sandbox.ts';

export const KEY = 'dummy-key-for-the-mock';
export const APP = Array.from({ length: 60 }, (_, index) => `value_${index + 1} = ${index + 1}\n`).join('');
export const EDITED = APP.replace('value_3 = 3', 'value_3 = 0');

export interface MockReply {
  status?: number;
  body: object;
}

export const said = (reply: string, finishReason = 'STOP'): MockReply => ({
  body: { candidates: [{ content: { role: 'model', parts: [{ text: reply }] }, finishReason }] },
});
export const replyOf = (...violations: object[]) =>
  JSON.stringify({
    verdict: violations.length > 0 ? 'FAIL' : 'PASS',
    violations: violations.map((each) => ({ severity: 'CRITICAL', file: 'app.py', line: 3, message: 'Bad', ...each })),
  });
export const found = (...violations: object[]) => said(replyOf(...violations));
export const failing = (status: number, details: object[] = [], message = 'No'): MockReply => ({
  status,
  body: { error: { code: status, message, details } },
});

/** The last of `replies` repeats. 'hang' is never answered. */
export async function mockApi(repo: Sandbox, replies: (MockReply | 'hang')[] = [found()], tls?: https.ServerOptions) {
  const requests: { method?: string; url?: string; key: unknown; body; prompt: string; at: number }[] = [];
  const server = (tls ? https.createServer(tls) : http.createServer()).on('request', async (request, response) => {
    const body = JSON.parse((await text(request)) || '{}');
    const { method, url, headers } = request;
    const prompt = body.contents?.[0].parts[0].text;
    requests.push({ method, url, key: headers['x-goog-api-key'], body, prompt, at: Date.now() });
    const next = () => (replies.length > 1 ? replies.shift() : replies[0]);
    const reply = url.includes('cachedContents') ? { body: { name: 'cachedContents/one' } } : next();
    if (reply === 'hang') return;
    response.writeHead(reply.status ?? 200, { 'content-type': 'application/json' }).end(JSON.stringify(reply.body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  repo.env.GOOGLE_GEMINI_BASE_URL = `${tls ? 'https' : 'http'}://127.0.0.1:${(server.address() as AddressInfo).port}`;
  repo.env.GEMINI_API_KEY = KEY;
  return requests;
}

/** For 127.0.0.1. The certificate is also the file `cert` in the home folder. */
export function selfSigned(repo: Sandbox) {
  repo.sh(
    'cd && openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key -out cert -subj /CN=mock -addext subjectAltName=IP:127.0.0.1',
  );
  return { key: repo.read(`${repo.home}/key`), cert: repo.read(`${repo.home}/cert`) };
}

/** The mock lives in this process, so a run must not block it. */
export function start(repo: Sandbox, [program, ...args]: string[], env = {}) {
  const child = spawn(program, args, {
    cwd: repo.root,
    env: { ...repo.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]).then(
    ([stdout, stderr, [status]]) => ({ status, stdout, all: stdout + stderr }),
  );
  return { child, ended };
}

export async function json(repo: Sandbox, args: string[], env = {}) {
  const { status, stdout, all } = await start(repo, [process.execPath, ETHOS, ...args, '--format', 'json'], env).ended;
  return { ...JSON.parse(stdout || '{}'), exit: status, all };
}

/** `app.py` has an uncommitted edit on line 3. */
export function edited({ gemini = {}, ...config }: Record<string, object> = {}, files: Record<string, string> = {}) {
  return repository({
    'coding_ethos.yml': primary('a', 'b'),
    'repo_config.yaml': JSON.stringify({ ...config, gemini: { initial_backoff_seconds: 0.01, ...gemini } }),
    'app.py': APP,
    ...files,
  }).write({ 'app.py': EDITED });
}

/** Puts `script` on PATH under each agent's name. */
export function withAgent(repo: Sandbox, script: string) {
  for (const name of ['claude', 'codex', 'gemini'])
    repo.write({ [`${repo.home}/bin/${name}`]: `#!/bin/sh\n${script}\n` }, 0o755);
  repo.env.PATH = `${repo.home}/bin:${repo.env.PATH}`;
  return repo;
}
