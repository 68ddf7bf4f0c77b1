import { expect, test } from 'vitest';
import { shellQuote } from '../../src/system/text.ts';
import { ETHOS, repository } from '../support/sandbox.ts';

const CLEAR = '\r\x1b[K';
const running = (run: string) =>
  repository({ 'repo_config.yaml': JSON.stringify({ checks: { slow: { run: ['sh', '-c', run] } } }) }).write({
    a: 'x\n',
  });

test('a terminal shows what is running, and the line is gone before the report', () => {
  // The check ends once it has seen its own name on the screen.
  const repo = running('until grep -q "running checks.slow" ~/screen; do sleep 0.05; done');
  const command = [process.execPath, ETHOS, 'check'].map(shellQuote).join(' ');
  const { status, stdout } = repo.run('script', ['-qfec', command, `${repo.home}/screen`], { env: { TERM: 'xterm' } });
  const [before, ...lines] = stdout.split(CLEAR);
  expect([status, before, lines.pop()]).toEqual([0, '', 'ethos: no findings\r\n']);
  expect(lines).toContainEqual(expect.stringMatching(/^ethos: running checks\.slow \(\d+ s\)$/));
});

test('a pipe gets no progress', () => {
  expect(running('sleep 1.2').ethos(['check'])).toMatchObject({ status: 0, stderr: '' });
});
