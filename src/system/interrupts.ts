// On Ctrl-C or a kill, ethos first ends the programs that it started and removes its temporary folders.
import { makeTemporaryFolder, removeTree } from './files.ts';
import { host, writeErr } from './stdio.ts';

const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

const stoppers = new Set<() => void>();
const folders = new Set<string>();
let exitCode: number | undefined;
let isListening = false;

export const isInterrupted = (): boolean => exitCode !== undefined;

function interrupt(signal: keyof typeof EXIT_CODES): void {
  exitCode ??= EXIT_CODES[signal];
  for (const stop of stoppers) stop();
  update();
}

function update(): void {
  if (isInterrupted() && stoppers.size === 0) {
    folders.forEach(removeTree);
    writeErr('ethos: interrupted\n');
    process.exit(exitCode);
  }
  if (!host.isEthos || isListening === stoppers.size + folders.size > 0) return;
  isListening = !isListening;
  for (const signal of Object.keys(EXIT_CODES)) process[isListening ? 'on' : 'off'](signal, interrupt);
}

/** An interrupt calls `stop`, and ethos exits once the returned function has been called. */
export function endBeforeExit(stop: () => void): () => void {
  stoppers.add(stop);
  update();
  return () => {
    stoppers.delete(stop);
    update();
  };
}

export async function inTemporaryDirectory<T>(work: (directory: string) => T | Promise<T>): Promise<T> {
  const directory = makeTemporaryFolder();
  folders.add(directory);
  update();
  try {
    return await work(directory);
  } finally {
    removeTree(directory);
    // A signal that came during synchronous work is delivered only after a whole turn of the event loop.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    folders.delete(directory);
    update();
  }
}
