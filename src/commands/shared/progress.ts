// One line on the terminal that says what is running.
import type { GateOptions } from '../../gate/gate.ts';
import type { Invocation } from '../../system/invocation.ts';
import { writeErr } from '../../system/stdio.ts';
import { clip, printable } from '../../system/text.ts';

/** A run that ends sooner shows nothing. */
const PROGRESS_MS = 1000;
const CLEAR_LINE = '\r\x1b[K';

export async function withProgress<T>(
  invocation: Invocation,
  work: (progress: GateOptions['progress']) => Promise<T>,
): Promise<T> {
  const start = Date.now();
  let timer: NodeJS.Timeout | undefined;
  let running: string[] = [];
  let isShown = false;
  const show = (): void => {
    if (running.length === 0) return;
    const line = `ethos: running ${running.join(', ')} (${Math.round((Date.now() - start) / 1000)} s)`;
    writeErr(invocation, CLEAR_LINE + clip(printable(line), 78));
    isShown = true;
  };
  try {
    return await work((ids) => {
      running = ids;
      if (!timer && invocation.env.TERM !== 'dumb' && invocation.streams.isTerminal('stderr'))
        timer = setInterval(show, PROGRESS_MS);
    });
  } finally {
    clearInterval(timer);
    if (isShown) writeErr(invocation, CLEAR_LINE);
  }
}
