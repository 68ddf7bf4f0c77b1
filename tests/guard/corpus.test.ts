import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { askHook } from '../support/agent-hook.ts';
import { OUTER_ENV } from '../support/sandbox.ts';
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

let repo: ReturnType<typeof guardFixture>;
let judge: Awaited<ReturnType<typeof guardOf>>;
beforeAll(async () => {
  repo = guardFixture();
  judge = await guardOf(repo);
});

test.each(cases)('$expect: $command', async ({ command, expect: expected }) => {
  const { verdict, message } = await judge(command);
  expect(verdict, message).toBe(expected);
});

// The cases above run the sources. These run the build.
const sample = cases.filter((_, index) => OUTER_ENV.FUZZ !== undefined || index % 12 === 0);

test.each(sample)('the installed hook agrees, $expect: $command', ({ command, expect: expected }) => {
  const { denial, warning } = askHook(repo, 'claude', command, { env: { TMPDIR: '' } });
  expect({ verdict: denial ? 'deny' : 'allow', warning }, denial).toEqual({ verdict: expected, warning: undefined });
});
