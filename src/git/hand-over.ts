// Runs real git in ethos's place, so that the caller can hardly tell the difference.
import fs from 'node:fs';
import { CouldNotCheck } from '../model/errors.ts';
import { childProcess } from '../system/builtins.ts';
import type { Invocation } from '../system/invocation.ts';
import { machine } from '../system/machine.ts';

/** The standard streams, and each descriptor that an argument names, as `-F <(…)` does. */
function descriptorsFor(args: readonly string[]): (number | 'ignore')[] {
  const named = args
    .flatMap((arg) => /\/(?:dev|proc\/self)\/fd\/(\d{1,3})$/.exec(arg)?.[1] ?? [])
    .filter((descriptor) => fs.existsSync(`/dev/fd/${descriptor}`));
  const open = [0, 1, 2, ...named.map(Number)];
  return Array.from({ length: Math.max(...open) + 1 }, (_, index) => (open.includes(index) ? index : 'ignore'));
}

/** Resolves to git's exit code. A signal to ethos goes to git, and one that ends git ends ethos. */
export function handOver(invocation: Invocation, cwd: string, args: readonly string[]): Promise<number> {
  return new Promise((resolve, reject) => {
    const forward = (signal: NodeJS.Signals): void => void child.kill(signal);
    const stopForwarding = invocation.host?.forwardSignals(forward);
    const child = childProcess().spawn('git', args, { cwd, env: invocation.env, stdio: descriptorsFor(args) });
    child.on('error', ({ message }) =>
      reject(new CouldNotCheck({ message: `could not run git: ${message}`, fix: 'Install git, and put it on PATH.' })),
    );
    child.on('exit', (code, signal) => {
      stopForwarding?.();
      if (!signal) return resolve(code ?? 1);
      // Node ignores SIGPIPE, and goes on to exit with the code that a shell would report.
      machine.kill(machine.pid, signal);
      resolve(128 + process.getBuiltinModule('node:os').constants.signals[signal]);
    });
  });
}
