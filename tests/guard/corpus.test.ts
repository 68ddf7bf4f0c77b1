// Each file in cases/ is about one behaviour. A line `=> allow`, or `=> deny` with every rule that objects, is followed by
// the commands that get that decision in the fixture, one a line. ⏎ is a line break, and `## ` starts a comment.
// The comments say where each verdict comes from. The rules are those that the guard named.
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { unique } from '../../src/system/values.ts';
import { askHook } from '../support/agent-hook.ts';
import { OUTER_ENV } from '../support/sandbox.ts';
import { guardFixture, guardOf } from './fixture.ts';

const CASES = path.join(import.meta.dirname, 'cases');

function casesIn(file: string) {
  const cases: { command: string; verdict: string; rules: string[] }[] = [];
  let heading = '';
  for (const line of fs.readFileSync(path.join(CASES, file), 'utf8').split('\n')) {
    if (line.startsWith('=> ')) heading = line.slice('=> '.length);
    else if (line && !line.startsWith('## ')) {
      const [verdict = '', ...rules] = heading.split(/,? /);
      cases.push({ command: line.replaceAll('⏎', '\n'), verdict, rules });
    }
  }
  return cases;
}

let repo: ReturnType<typeof guardFixture>;
let judge: Awaited<ReturnType<typeof guardOf>>;
beforeAll(async () => {
  repo = guardFixture();
  judge = await guardOf(repo);
});

const files = fs.readdirSync(CASES);

describe.each(files)('%s', (file) => {
  test.each(casesIn(file))('$verdict: $command', async ({ command, verdict, rules }) => {
    const decision = await judge(command);
    const objecting = unique(decision.findings.map(({ rule }) => rule)).sort();
    expect({ verdict: decision.verdict, rules: objecting }, decision.message).toEqual({ verdict, rules });
  });
});

// The cases above run the sources. These run the build.
const sample = files.flatMap(casesIn).filter((_, index) => OUTER_ENV.FUZZ !== undefined || index % 12 === 0);

test.each(sample)('the installed hook agrees, $verdict: $command', ({ command, verdict, rules }) => {
  const { denial, warning } = askHook(repo, 'claude', command, { env: { TMPDIR: '' } });
  expect({ verdict: denial ? 'deny' : 'allow', warning }, denial).toEqual({ verdict, warning: undefined });
  // A long denial leaves out some of its findings.
  if (denial)
    expect(
      rules.filter((rule) => denial.includes(`[${rule}]`)),
      denial,
    ).not.toEqual([]);
});
