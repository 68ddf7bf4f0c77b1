// Runs other programs: no shell, no keyboard, a time limit, and nothing left running afterwards.
import fs from 'node:fs';
import path from 'node:path';
import { childProcess } from './builtins.ts';
import { errorCode, statIfExists } from './files.ts';
import { cancelled, stopOnCancel } from './interrupts.ts';
import { absolutePath, type Invocation } from './invocation.ts';
import { machine } from './machine.ts';
import { plural } from './text.ts';

export const MAX_OUTPUT_BYTES = 32 << 20;
/** Well below the limit of Linux on one command line, and of a wrapper that passes it through `sh -c`. */
const MAX_ARGUMENT_BYTES = 60_000;
/** How long a program gets to end by itself, and its children to let go of the pipes. */
const GRACE_MS = 1000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface ProgramOptions {
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** 0 is no limit. */
  timeoutSeconds: number;
  /** Its standard input. By default there is none. */
  input?: string | Buffer;
}

export interface ProgramResult {
  /** Why there is no exit code to go by. It completes a sentence that starts with the program's name. */
  failure?: string;
  /** Ethos ended it, at a limit of time or output. */
  isCutShort: boolean;
  exitCode: number;
  stdout: string;
  stdoutBytes: Buffer;
  stderr: string;
  /** Both streams, in the order in which they came. */
  output: string;
}

function signalGroup(leader: number | undefined, signal: NodeJS.Signals): void {
  try {
    if (leader) machine.kill(machine.platform === 'win32' ? leader : -leader, signal);
  } catch (error) {
    // macOS answers EPERM for a group whose members have all exited.
    if (!['ESRCH', 'EPERM'].includes(errorCode(error) ?? '')) throw error;
  }
}

export function runProgram(
  invocation: Invocation,
  [program = '', ...args]: readonly string[],
  { cwd, env, timeoutSeconds, input }: ProgramOptions,
): Promise<ProgramResult> {
  if (invocation.signal.aborted) return cancelled(invocation);
  const child = childProcess().spawn(program, args, {
    cwd,
    env: { ...env, PWD: cwd },
    stdio: [input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'],
    detached: true,
  });
  const { pid } = child;
  const chunks: { stream: 'stdout' | 'stderr'; bytes: Buffer }[] = [];
  const timers: NodeJS.Timeout[] = [];
  let failure: string | undefined;
  let isCutShort = false;
  let total = 0;
  const stop = (reason: string): void => {
    if (failure) return;
    isCutShort = true;
    failure = reason;
    signalGroup(pid, 'SIGTERM');
    timers.push(setTimeout(() => signalGroup(pid, 'SIGKILL'), GRACE_MS));
  };
  // If ethos was busy meanwhile, it has yet to hear that the program has ended.
  const timeOut = (): void =>
    void setImmediate(() => child.exitCode === null && stop(`timed out after ${plural(timeoutSeconds, 'second')}`));
  if (timeoutSeconds > 0) timers.push(setTimeout(timeOut, Math.min(timeoutSeconds * 1000, LONGEST_TIMER_MS)));
  // In a process group of its own, the program does not get the terminal's Ctrl-C.
  const ended = stopOnCancel(invocation, () => stop('was interrupted'));
  // A program may end without reading its input, and then its exit code says more than the broken pipe.
  child.stdin?.on('error', () => undefined).end(input);
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream]?.on('data', (bytes: Buffer) => {
      if ((total += bytes.length) > MAX_OUTPUT_BYTES) stop(`printed more than ${MAX_OUTPUT_BYTES >> 20} MiB`);
      else chunks.push({ stream, bytes });
    });
  }
  child.on('error', (error) => {
    const code = errorCode(error);
    failure = code === 'ENOENT' ? 'was not found' : `could not be started (${code})`;
  });
  child.on('exit', () => {
    timers.forEach(clearTimeout);
    signalGroup(pid, 'SIGKILL');
    // A child that left the group may hold the pipes open for ever.
    timers.push(setTimeout(() => [child.stdout, child.stderr].forEach((pipe) => pipe?.destroy()), GRACE_MS));
  });
  return new Promise((resolve) => {
    child.on('close', (exitCode, signal) => {
      timers.forEach(clearTimeout);
      ended();
      if (invocation.signal.aborted) return resolve(cancelled(invocation));
      const bytesOf = (stream?: string): Buffer =>
        Buffer.concat(chunks.filter((chunk) => !stream || chunk.stream === stream).map(({ bytes }) => bytes));
      const stdoutBytes = bytesOf('stdout');
      resolve({
        failure: failure ?? (signal ? `was ended by ${signal}` : undefined),
        isCutShort,
        exitCode: exitCode ?? -1,
        stdout: stdoutBytes.toString(),
        stdoutBytes,
        stderr: bytesOf('stderr').toString(),
        output: bytesOf().toString(),
      });
    });
  });
}

/** Paths as arguments, in lists that each fit on a command line. None can be taken for an option. */
export function argumentBatches(files: readonly string[]): string[][] {
  const batches: string[][] = [];
  let room = 0;
  for (const file of files) {
    const size = Buffer.byteLength(file) + 11;
    if (size > room) [room] = [MAX_ARGUMENT_BYTES, batches.push([])];
    room -= size;
    batches.at(-1)?.push(`./${file}`);
  }
  return batches;
}

export function findProgram(invocation: Invocation, name: string, folders: readonly string[]): string | undefined {
  return folders
    .map((folder) => absolutePath(invocation, path.join(folder, name)))
    .find((file) => {
      try {
        fs.accessSync(file, fs.constants.X_OK);
        return statIfExists(file)?.isFile();
      } catch {
        return false;
      }
    });
}

export const foldersOnPath = (env: NodeJS.ProcessEnv): string[] =>
  env.PATH?.split(path.delimiter).filter(Boolean) ?? [];
