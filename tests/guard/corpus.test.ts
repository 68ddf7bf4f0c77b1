import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { guardFixture, guardOf } from './fixture.ts';

const linesIn = (name: string) =>
  fs
    .readFileSync(new URL(name, import.meta.url), 'utf8')
    .trim()
    .split('\n');
const cases = [
  ...linesIn('corpus.jsonl').map((line) => JSON.parse(line) as { command: string; expect: string }),
  ...['git-cases.txt', 'varied-cases.txt']
    .flatMap(linesIn)
    .filter((line) => !line.startsWith('#'))
    .map((line) => ({ command: line.slice(2).replaceAll('⏎', '\n'), expect: line.startsWith('D') ? 'deny' : 'allow' })),
];

let judge: Awaited<ReturnType<typeof guardOf>>;
beforeAll(async () => {
  judge = await guardOf(guardFixture());
});

test.each(cases)('$expect: $command', async ({ command, expect: expected }) => {
  const { verdict, message } = await judge(command);
  expect(verdict, message).toBe(expected);
});
