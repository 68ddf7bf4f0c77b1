import { expect, onTestFinished, test, vi } from 'vitest';
import { newInvocation } from '../../src/system/invocation.ts';
import { runProgram } from '../../src/system/programs.ts';
import { scratchDirectory } from '../support/sandbox.ts';

function run(argv: string[], input?: string | Buffer) {
  const cwd = scratchDirectory();
  const env = { PATH: process.env.PATH };
  return runProgram(newInvocation({ directory: cwd, env }), argv, { cwd, env, input, timeoutSeconds: 0 });
}

test("a program gets nothing of the process's environment", async () => {
  vi.stubEnv('ONLY_IN_THE_PROCESS', 'yes');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await run(['env'])).stdout).toMatch(/^PATH=.*\nPWD=.*\n$/);
});

test('input and output pass byte for byte', async () => {
  const bytes = Buffer.from([0xff, 0, 0x0d, 0x0a]);
  expect((await run(['cat'], bytes)).stdoutBytes).toEqual(bytes);
  expect(await run(['cat'], '')).toMatchObject({ exitCode: 0, stdout: '' });
  expect(await run(['cat'])).toMatchObject({ exitCode: 0, stdout: '' });
});

test('a program that ends without reading its input is judged by its exit code', async () => {
  expect(await run(['sh', '-c', 'exit 4'], Buffer.alloc(4 << 20))).toMatchObject({ exitCode: 4, failure: undefined });
});

test.each([
  [['no-such-program'], 'was not found'],
  [['/'], 'could not be started (EACCES)'],
  [['sh', '-c', 'kill -9 $$'], 'was ended by SIGKILL'],
  [['yes'], 'printed more than 32 MiB'],
])('%j has no exit code to go by', async (argv, failure) => {
  expect((await run(argv)).failure).toBe(failure);
});
