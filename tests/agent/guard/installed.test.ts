// A sample of cases/ through the installed hook, which runs the build and not the sources. FUZZ takes them all.
import { beforeAll, expect, test } from 'vitest';
import { askHook } from '../../support/agent-hook.ts';
import { OUTER_ENV } from '../../support/sandbox.ts';
import { CASE_FILES, casesIn } from './cases.ts';
import { guardFixture } from './fixture.ts';

let repo: ReturnType<typeof guardFixture>;
beforeAll(() => {
  repo = guardFixture();
});

const sample = CASE_FILES.flatMap(casesIn).filter((_, index) => OUTER_ENV.FUZZ !== undefined || index % 12 === 0);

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
