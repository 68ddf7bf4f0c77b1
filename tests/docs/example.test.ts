// What examples/README.md says of examples/shop.
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { PROJECT, Sandbox } from '../support/sandbox.ts';

const shop = new Sandbox('shop');

beforeAll(() => {
  fs.cpSync(path.join(PROJECT, 'examples/shop'), shop.root, { recursive: true });
  shop.sh('git init -q && git add -A && git commit -qm Start');
  expect(shop.ethos(['install-hooks']).status).toBe(0);
});

test('its generated files are current (if not: npm start -- generate --repo examples/shop)', () => {
  expect(shop.ethos(['generate', '--check'])).toMatchObject({ status: 0 });
});

test('it passes its own rules, with no warning', () => {
  expect(shop.ethos(['check', '--all'])).toMatchObject({ status: 0, all: 'ethos: no findings\n' });
});

test.each([
  ['npm publish', 'no-manual-publish'],
  ['rm migrations/001-orders.sql', 'filesystem.protected_path'],
])('an agent may not run %s', (command, rule) => {
  expect(shop.ethos(['explain', '--command', command])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(`[${rule}]`),
  });
});

test('a commit with console.log is refused', () => {
  const commit = shop.commit({ 'src/pay.js': "console.log('paid');\n" });
  shop.sh('git reset -q --hard');
  expect(commit).toMatchObject({ status: 1, all: expect.stringContaining('[no-console-log]') });
});

test('a push with a failing test is refused', () => {
  shop.sh('git init -q --bare ../remote.git');
  const push = () => shop.git(['push', '-q', '../remote.git', 'HEAD:topic']);
  expect(push()).toMatchObject({ status: 0 });

  expect(shop.commit({ 'src/cart.js': 'export const totalCents = () => 0;\n' }).status).toBe(0);

  expect(push()).toMatchObject({ status: 1, all: expect.stringContaining('checks.tests') });
});
