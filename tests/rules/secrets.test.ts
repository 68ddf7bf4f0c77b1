import { describe, expect, test } from 'vitest';
import { SECRET_PATTERNS } from '../../src/system/secret-patterns.ts';
import { redact } from '../../src/system/secrets.ts';
import { freshPrivateKey } from '../support/sandbox.ts';
import { githubToken, lineOf, otherSamples, presetSamples, random } from '../support/tokens.ts';
import { direct } from './direct.ts';

const secrets = direct('security.secrets');

describe('security.secrets', () => {
  test('every kind that is to be reported has a sample, which is reported as that kind', async () => {
    const messages = new Set<string>();
    for (const sample of [...presetSamples(), ...otherSamples()])
      for (const message of await secrets.messages(sample[2] ?? 'a.txt', lineOf(sample))) messages.add(message);
    const reported = [...SECRET_PATTERNS.tokens, ...SECRET_PATTERNS.labelled.filter((entry) => entry.reported_in)];
    const kinds = [...reported.map(({ kind }) => kind), 'a password in a URL'];
    expect(messages).toEqual(new Set(kinds.map((kind) => `this looks like ${kind}`)));
  });

  test('finds each kind once, on its line, and never repeats it', async () => {
    for (const sample of [...presetSamples(), ...otherSamples()]) {
      const hits = await secrets.hits(sample[2] ?? 'a.txt', `first\n${lineOf(sample)}\nlast\n`);
      expect(hits, lineOf(sample)).toMatchObject([{ line: 2 }]);
      expect(hits[0]?.message).not.toContain(sample[0].slice(-8));
    }
  });

  test("a service account's key is a private key", async () => {
    const text = JSON.stringify({ private_key_id: 'a', private_key: freshPrivateKey() });
    expect(await direct('security.private_key').hits('account.json', text)).toHaveLength(1);
  });

  test.each([
    'AKIAIOSFODNN7EXAMPLE',
    'aws_secret_access_key = wJalrXUtnFEMI/K7MDENG/bPxRfiCYEXAMPLEKEY',
    `ghp_${'x'.repeat(36)}`,
    `ghp_${'0'.repeat(36)}`,
    'xoxb-your-bot-token',
    'xoxb-not-a-real-token',
    'xoxb-1234-5678',
    'sk-proj-put-the-key-of-the-project-in-this-place-please',
    'https://hooks.slack.com/services/T00000000/B00000000/XXXXXXXXXXXXXXXXXXXXXXXX',
    `pk_live_${random(24)} sk_test_${random(24)}`,
    'postgres://postgres:postgres@db:5432/app',
    'postgres://app:devpass123@localhost/app',
    'mysql://scott:tiger@db.corp.net/app',
    'https://user:password@git.corp.net',
    'https://user:p%40ssw0rd@proxy.corp.net:8080',
    'https://oauth2:${CI_TOKEN}@git.corp.net',
    'https://x-access-token:$token@git.corp.net',
    'f"postgres://{user}:{secret}@db.corp.net"',
    'mongodb://admin:<password>@db.corp.net',
    'https://ci:DEPLOY_TOKEN@git.corp.net',
    'http://localhost:3000/@scope/name',
    '//packages.corp.net/:_authToken=${NPM_TOKEN}',
    '//packages.corp.net/:_authToken="${NPM_TOKEN}"',
    '//packages.corp.net/:_authToken=\nalways-auth=true',
    `data:image/png;base64,${random(200)}AKIA${'QWERTYUIOPASDFGH'}${random(200)}`,
    `apiKey: "AIza${random(35)}", authDomain: "demo.firebaseapp.com"`,
    `${githubToken()} # gitleaks:allow`,
    `// secretlint-disable-next-line\n${githubToken()}`,
  ])('%s is no finding', async (text) => {
    expect(await secrets.hits('.npmrc', text)).toEqual([]);
  });

  test('reads UTF-16', async () => {
    expect(await secrets.hits('a.ps1', Buffer.from(`\uFEFF$t = "${githubToken()}"`, 'utf16le'))).toHaveLength(1);
  });
});

describe('redact', () => {
  test('hides everything that the rule finds', () => {
    for (const sample of [...presetSamples(), ...otherSamples()])
      expect(redact(lineOf(sample))).not.toContain(sample[0].slice(-10));
  });

  test.each([
    'password=% next',
    'DB_PASSWORD="%" make',
    "export API_KEY='%'",
    '{"client_secret": "%", "id": 1}',
    '{\\"password\\":\\"%\\"}',
    'password: %',
    'login --password % --verbose',
    'login --token=%',
    'curl -H "Authorization: Bearer %" localhost',
    'Proxy-Authorization: Basic %',
    '{"Authorization": "%"}',
    'Cookie: session=%',
    'curl -s -u admin:% localhost',
    'mysql -u root -p% app',
    'git clone https://user:%@git.corp.net/a.git',
    'https://git.corp.net/a?access_token=%&page=2',
    'os.environ["SECRET_KEY"] = "%"',
  ])('%s', (form) => {
    const hidden = redact(form.replace('%', `k3${random(14)}`));
    expect(hidden.replace('session=', '')).toBe(form.replace('session=', '').replace('%', '[redacted]'));
    expect(redact(hidden)).toBe(hidden);
  });

  test('hides a key block, whole, cut short or escaped', () => {
    const key = freshPrivateKey();
    const material = key.split('\n')[1] ?? '';
    expect(redact(`before\n${key}after`)).toBe('before\n[redacted]\nafter');
    for (const text of [JSON.stringify({ key }), key.slice(0, 70), key.replace(/^/gm, '+')])
      expect(redact(text)).not.toContain(material.slice(22, 38));
  });

  test.each([
    'SyntaxError: Unexpected token: }',
    'security.private_key: a private key starts here',
    'security.secrets: this looks like a GitHub token',
    'password = os.environ["PASSWORD"]',
    'const token = await fetchToken();',
    'token = self.token',
    'def login(password: str) -> None:',
    'if (token === other) return;',
    'TOKEN=$CI_TOKEN make',
    'max_tokens=100 PWD=/srv',
    'docker login --password-stdin',
    'http://localhost:3000/@scope/name',
    'git@git.corp.net:team/app.git 5f2d1c9e8b7a6f5e4d3c2b1a0f9e8d7c6b5a4f3e',
  ])('leaves %s alone', (text) => {
    expect(redact(text)).toBe(text);
  });
});
