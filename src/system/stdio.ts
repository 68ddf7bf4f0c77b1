// The standard streams, used directly: `process.stdout` and `process.stdin` each take milliseconds to set up.
import fs from 'node:fs';
import { errorCode } from './files.ts';
import { escapeInlineCommands, escapeRunnerCommands } from './runner-commands.ts';

/** As a library, ethos leaves the terminal and the signals to the program that uses it. */
export const host = { isEthos: false };

/** A pipe that another process left non-blocking answers EAGAIN instead of waiting. */
function patiently(step: () => number): number {
  for (;;) {
    try {
      return step();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

function write(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  try {
    for (let done = 0; done < bytes.length;) done += patiently(() => fs.writeSync(descriptor, bytes, done));
  } catch (error) {
    // The reader has what it wanted, as with `| head`.
    if (errorCode(error) !== 'EPIPE') throw error;
  }
}

export const writeOut = (text: string): void => write(1, escapeRunnerCommands(text));
export const writeErr = (text: string): void => write(2, escapeRunnerCommands(text));
/** For text that is meant as commands to a CI runner. */
export const writeRunnerCommands = (text: string): void => write(1, escapeInlineCommands(text));

/** Stops reading soon after `maxBytes`; the caller sees that from the length. */
export function readUpTo(descriptor: number, maxBytes: number): Buffer {
  const chunks: Buffer[] = [];
  for (let total = 0; total <= maxBytes;) {
    const chunk = Buffer.allocUnsafe(65_536);
    const count = patiently(() => fs.readSync(descriptor, chunk));
    if (count === 0) break;
    chunks.push(chunk.subarray(0, count));
    total += count;
  }
  return Buffer.concat(chunks);
}

export const readStdin = (maxBytes = Infinity): Buffer => readUpTo(0, maxBytes);

/** Node's own answer takes milliseconds to load, and a pipe or a file needs no asking. */
export const isTerminal = (descriptor: number): boolean =>
  fs.fstatSync(descriptor).isCharacterDevice() && process.getBuiltinModule('node:tty').isatty(descriptor);

export function wantsColour(env: NodeJS.ProcessEnv = process.env): boolean {
  if (env.NO_COLOR) return false;
  return env.FORCE_COLOR ? env.FORCE_COLOR !== '0' : env.TERM !== 'dumb' && isTerminal(1);
}
