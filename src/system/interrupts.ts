// How work ends when its invocation is cancelled: first the programs that it started, then its temporary folders.
import { makeTemporaryFolder, removeTree } from './files.ts';
import type { Invocation } from './invocation.ts';

/** What cancelled work gives in place of a result. If the process is about to exit, nothing more may run or be printed. */
export async function cancelled({ host, signal }: Invocation): Promise<never> {
  if (host?.isExiting()) await new Promise(() => undefined);
  throw signal.reason;
}

/** Cancelling calls `stop`. The process does not exit before the returned function has been called. */
export function stopOnCancel({ host, signal }: Invocation, stop: () => void): () => void {
  signal.addEventListener('abort', stop);
  const allowExit = host?.delayExit();
  return () => {
    signal.removeEventListener('abort', stop);
    allowExit?.();
  };
}

export async function inTemporaryDirectory<T>(
  invocation: Invocation,
  work: (directory: string) => T | Promise<T>,
): Promise<T> {
  const directory = makeTemporaryFolder(invocation);
  const forget = invocation.host?.removeOnExit(directory);
  try {
    return await work(directory);
  } finally {
    removeTree(directory);
    // A signal that came during synchronous work is delivered only after a whole turn of the event loop.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    forget?.();
  }
}
