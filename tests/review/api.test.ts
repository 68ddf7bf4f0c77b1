// The real client against a mock server.
import { expect, test } from 'vitest';
import { ETHOS } from '../support/sandbox.ts';
import { APP, edited, failing, found, json, KEY, mockApi, replyOf, said, selfSigned, start } from './support.ts';

test('a request carries the settings, and a repeated review makes none', async () => {
  const repo = edited({
    gemini: {
      model_overrides: { code_ethos: 'big' },
      service_tier_overrides: { code_ethos: 'flex' },
      thinking_budget_overrides: { code_ethos: 0 },
    },
  });
  const requests = await mockApi(repo, [found({ ethos_section: 'b' })]);
  const first = await json(repo, ['review']);
  expect(first).toMatchObject({ exit: 1, status: 'fail' });
  expect(first.findings).toEqual([
    { rule: 'review.code_ethos', severity: 'error', file: 'app.py', line: 3, message: 'Bad', principle_ids: ['b'] },
  ]);
  expect(requests).toMatchObject([
    {
      url: '/v1beta/models/big:generateContent',
      key: KEY,
      prompt: expect.stringContaining(
        '--- app.py ---\n 1| value_1 = 1\n 2| value_2 = 2\n-| value_3 = 3\n+3| value_3 = 0\n',
      ),
      body: {
        serviceTier: 'flex',
        safetySettings: expect.arrayContaining([
          { category: 'HARM_CATEGORY_DANGEROUS_CONTENT', threshold: 'BLOCK_NONE' },
        ]),
        generationConfig: {
          responseMimeType: 'application/json',
          responseJsonSchema: { required: ['verdict', 'violations'] },
          thinkingConfig: { thinkingBudget: 0 },
        },
      },
    },
  ]);
  repo.sh('git add -A');
  expect(await json(repo, ['review', '--staged'], { GEMINI_API_KEY: '' })).toEqual(first);
  expect(requests).toHaveLength(1);

  repo.write({ 'repo_ethos.yml': 'repo: { notes: Be kind. }\n' });
  await json(repo, ['review']);
  repo.write({ 'repo_config.yaml': 'gemini: { model: other }\n' });
  await json(repo, ['review']);
  expect(requests).toHaveLength(3);
});

test('a 429 is tried again no sooner than its hint says, and a 500 too', async () => {
  const repo = edited();
  const hint = { '@type': 'type.googleapis.com/google.rpc.RetryInfo', retryDelay: '0.5s' };
  const requests = await mockApi(repo, [failing(429, [hint]), failing(500), found()]);
  expect(await json(repo, ['review'])).toMatchObject({ exit: 0, status: 'pass' });
  expect(requests).toHaveLength(3);
  expect(requests[1].at - requests[0].at).toBeGreaterThanOrEqual(490);
});

test.each([
  ['an outage', failing(500), 3, 'answered 500 (No), on the last of 3 attempts'],
  ["the day's quota", failing(429, [{ violations: [{ quotaId: 'GenerateRequestsPerDayPerProject' }] }]), 1, '429'],
  ['a wrong key', failing(400, [{ reason: 'API_KEY_INVALID' }], `${KEY} is not valid`), 1, '[redacted] is not valid'],
  ['broken JSON', said('{"verdict": "PASS", '), 2, 'is not JSON'],
  ['a refusal', said('I cannot help with that.'), 2, 'is not JSON'],
  ['another shape', said('{"verdict": "PASS"}'), 2, "required property 'violations'"],
  ['a FAIL without a reason', said('{"verdict": "FAIL", "violations": []}'), 2, 'lists no violation'],
  ['a cut-off reply', said(replyOf(), 'MAX_TOKENS'), 1, 'cut off'],
  ['a safety stop', said('', 'SAFETY'), 1, 'SAFETY'],
  ['a blocked prompt', { body: { promptFeedback: { blockReason: 'PROHIBITED_CONTENT' } } }, 1, 'PROHIBITED_CONTENT'],
])('%s is no pass, and is not remembered', async (_, reply, count, message) => {
  const repo = edited({ gemini: { max_retries: 2 } });
  const requests = await mockApi(repo, [reply]);
  const result = await json(repo, ['review']);
  expect(result).toMatchObject({ exit: 3, unchecked: [{ message: expect.stringContaining(message) }] });
  expect(requests).toHaveLength(count);
  expect(result.all).not.toContain(KEY);
  expect(repo.run('grep', ['-rl', KEY, '.git']).stdout).toBe('');
  expect(await json(repo, ['review', '--dry-run'])).toMatchObject({ cached: 0 });
});

test('a timeout is no pass, and is not tried again', async () => {
  const repo = edited({ gemini: { max_retries: 2, timeout_seconds: 1 } });
  await mockApi(repo, ['hang']);
  expect(await json(repo, ['review'])).toMatchObject({
    exit: 3,
    unchecked: [{ message: expect.stringContaining('no answer within 1 second. ') }],
  });
});

test('a timeout of 0 is no limit', async () => {
  const repo = edited({ gemini: { timeout_seconds: 0 } });
  await mockApi(repo);
  expect(await json(repo, ['review'])).toMatchObject({ exit: 0, status: 'pass' });
});

test('a broken reply gets one repair, and a missing key makes no request', async () => {
  const repo = edited();
  const requests = await mockApi(repo, [said('{'), said(`\`\`\`json\n${replyOf({})}\n\`\`\``)]);
  const keyless = await json(repo, ['review'], { GEMINI_API_KEY: '' });
  expect(keyless).toMatchObject({ exit: 3, all: expect.stringContaining('GEMINI_API_KEY is not set') });
  expect((await json(repo, ['review'])).exit).toBe(1);
  expect(requests.map(({ prompt }) => prompt.includes('Your last reply is not JSON'))).toEqual([false, true]);
});

const modules = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`m${index}.py`, `${APP}last = ${index}\n`]));

test('an outage stops the requests that are still waiting', async () => {
  const repo = edited({ gemini: { max_retries: 0, max_concurrent_api_calls: 1 } }, modules(8));
  const requests = await mockApi(repo, [failing(503)]);
  expect((await json(repo, ['review', '--all'])).unchecked).toHaveLength(1);
  expect(requests).toHaveLength(1);
});

test('--all goes on where it was killed', async () => {
  const repo = edited({ gemini: { max_concurrent_api_calls: 1 } }, modules(8));
  const requests = await mockApi(repo, [found(), found(), 'hang', found()]);
  const { child, ended } = start(repo, [process.execPath, ETHOS, 'review', '--all']);
  await expect.poll(() => requests.length, { timeout: 60_000 }).toBe(3);
  child.kill('SIGKILL');
  await ended;
  expect((await json(repo, ['review', '--all'])).exit).toBe(0);
  expect(requests.slice(3).map(({ prompt }) => prompt)).toEqual([requests[2].prompt]);
});

test('a long prompt that several requests share is stored with the API, and deleted afterwards', async () => {
  const long = { '.code-ethos/review/code_ethos.md': 'Look closely. '.repeat(1300) };
  const repo = edited({}, { ...modules(8), ...long });
  const requests = await mockApi(repo);
  expect((await json(repo, ['review', '--all'])).exit).toBe(0);
  const generated = { body: { cachedContent: 'cachedContents/one' }, prompt: expect.not.stringContaining('closely') };
  expect(requests).toMatchObject([
    { url: '/v1beta/cachedContents', body: { ttl: '3600s' }, prompt: expect.stringContaining('closely') },
    generated,
    generated,
    generated,
    { method: 'DELETE' },
  ]);
});

test('the certificates that the launcher of a hook keeps from Node are trusted, and no others', async () => {
  const repo = edited({ gemini: { max_retries: 0 } });
  await mockApi(repo, [found()], selfSigned(repo));
  expect(await json(repo, ['review'])).toMatchObject({ exit: 3, all: expect.stringContaining('certificate') });
  expect((await json(repo, ['review'], { ETHOS_EXTRA_CA_CERTS: `${repo.home}/cert` })).exit).toBe(0);
});
