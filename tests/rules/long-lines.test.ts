import { expect, test } from 'vitest';
import { RULES } from '../../src/rules/registry.ts';
import { redact } from '../../src/system/secrets.ts';
import { direct } from './direct.ts';

const KEY = `-----BEGIN ${'PRIVATE'} KEY-----`;
const PIECES = [
  ...[' ', '\t', '\r', '\n', 'a', 'A1', '-', '\\', '"', '/', ':', '{%', '<%', '{{', '[', 'set -', '; . ', '/home/a'],
  ...['://a', '://a:b', '://a:b@', 'eyJ', 'eyJaaaaaaaaaaa-', 'ghp_', 'xoxb-', 'xoxb-1', 'SG.', 'sk-proj-', 'ops_ey'],
  ...['password="', 'password=', 'token: a.', 'secret_access_key ', 'Authorization: ', 'bearer ', 'curl ', 'mysql '],
  ...[KEY, `${KEY}${'\\\\\\n'.repeat(90)}`, `${KEY}${'Comment:'.repeat(45)}!`, 'feat(a, ', 'written by '],
];

// Quadratic time on a line of this length would run into the test's timeout.
test.each(PIECES.map((piece) => [JSON.stringify(piece).slice(0, 50), piece]))('a long run of %s', async (_, piece) => {
  const text = `x${piece.repeat(200_000 / piece.length)}!`;
  expect(redact(text)).toMatch(/^x/);
  for (const { id } of RULES.filter(({ id }) => /^(?:syntax|security|filesystem|shell|format|commit)\./.test(id))) {
    const rule = direct(id);
    await rule.hits(id.startsWith('syntax.') ? 'a.json' : 'scripts/a.sh', text);
    rule.ofMessage(text);
    expect(rule.fix('a.md', text).toString()).toMatch(/^x/);
  }
});
