// The guard's decision on every command of cases/.
import { beforeAll, describe, expect, test } from 'vitest';
import { unique } from '../../../src/system/values.ts';
import { CASE_FILES, casesIn } from './cases.ts';
import { guardFixture, guardOf } from './fixture.ts';

let judge: Awaited<ReturnType<typeof guardOf>>;
beforeAll(async () => {
  judge = await guardOf(guardFixture());
});

describe.each(CASE_FILES)('%s', (file) => {
  test.each(casesIn(file))('$verdict: $command', async ({ command, verdict, rules }) => {
    const decision = await judge(command);
    const objecting = unique(decision.findings.map(({ rule }) => rule)).sort();
    expect({ verdict: decision.verdict, rules: objecting }, decision.message).toEqual({ verdict, rules });
  });
});
