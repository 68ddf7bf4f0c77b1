import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { guardFixture, guardOf } from './fixture.ts';

const cases = fs
  .readFileSync(new URL('corpus.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line) as { command: string; expect: string; class: string });

let judge: Awaited<ReturnType<typeof guardOf>>;
beforeAll(async () => {
  judge = await guardOf(guardFixture());
});

test.each(cases)('$expect $class: $command', async ({ command, expect: expected }) => {
  const { verdict, message } = await judge(command);
  expect(verdict, message).toBe(expected);
});
