import { expect, test } from 'vitest';
import { askHook } from '../support/agent-hook.ts';
import { governed, repository } from '../support/sandbox.ts';

test.each([2, 17])('a command of %i MiB is denied, not waved through', (size) => {
  expect(askHook(governed(), 'codex', `echo ${'x'.repeat(size << 20)}`).denial).toContain('agent.limits');
});

test('a file or an output that is too large to read is no pass', () => {
  const repo = repository().write({ 'go.sum': 'a\n'.repeat(33 << 20) });
  expect(repo.ethos(['check'])).toMatchObject({ status: 3, stdout: expect.stringContaining('limit of 64 MiB') });
  expect(repo.ethos(['lint', '--from', 'ruff', 'go.sum'])).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('limit of 32 MiB'),
  });
});
