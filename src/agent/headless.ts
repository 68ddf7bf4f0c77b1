// Runs an agent's CLI on one prompt, with no one at the keyboard. Its permission checks stay on.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { AgentName } from '../model/ethos.ts';
import { errorCode } from '../system/files.ts';
import { clip, oneLine, plural } from '../system/text.ts';

export interface HeadlessAgent {
  name: AgentName;
  /** Default: the agent's name, looked up on PATH. */
  bin?: string;
  model?: string;
  timeoutSeconds: number;
}

/** Codex's sandbox would otherwise open all of /tmp and $TMPDIR, where CI often keeps the checkout. */
const CODEX_NO_TMP = ['exclude_slash_tmp', 'exclude_tmpdir_env_var'].flatMap((key) => [
  '--config',
  `sandbox_workspace_write.${key}=true`,
]);

/** Each lets the agent edit files in its working directory, and grants nothing else. */
const COMMAND_LINES: Record<AgentName, (prompt: string) => { args: string[]; env?: NodeJS.ProcessEnv }> = {
  claude: (prompt) => ({ args: ['-p', prompt, '--permission-mode', 'acceptEdits'] }),
  codex: (prompt) => ({
    args: ['exec', prompt, '--sandbox', 'workspace-write', '--skip-git-repo-check', ...CODEX_NO_TMP],
  }),
  gemini: (prompt) => ({
    args: ['-p', prompt, '--approval-mode', 'auto_edit'],
    env: { GEMINI_CLI_TRUST_WORKSPACE: 'true' },
  }),
};

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** How long an agent gets to end its own commands before it is killed. */
const GRACE_MS = 2000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function signalGroup(leader: number | undefined, signal: NodeJS.Signals): void {
  try {
    if (leader) process.kill(process.platform === 'win32' ? leader : -leader, signal);
  } catch (error) {
    // macOS answers EPERM for a group whose members have all exited.
    if (!['ESRCH', 'EPERM'].includes(errorCode(error) ?? '')) throw error;
  }
}

export async function inTemporaryDirectory<T>(work: (directory: string) => Promise<T>): Promise<T> {
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'ethos-')));
  try {
    return await work(directory);
  } finally {
    fs.rmSync(directory, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function supervise(agent: HeadlessAgent, prompt: string, cwd: string, log: string): Promise<string | undefined> {
  const { execa } = await import('execa');
  const { name, bin = name, model, timeoutSeconds } = agent;
  const { args, env } = COMMAND_LINES[name](prompt);
  // Inside a git hook, these would lead the agent's git commands to the user's repository.
  const inherited = Object.entries(process.env).filter(([variable]) => !variable.startsWith('GIT_'));
  // A pipe would stay open for as long as any process that the agent left behind.
  const descriptor = fs.openSync(log, 'w');
  // execa passes on any open descriptor, though its types list only the standard ones.
  const output = descriptor as 1;
  const program = path.basename(bin) === bin ? bin : path.resolve(bin);
  const child = execa(program, [...args, ...(model ? ['--model', model] : [])], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env, PWD: cwd },
    extendEnv: false,
    stdio: ['ignore', output, output],
    detached: true,
    reject: false,
  });

  let stoppedBecause: string | undefined;
  const stop = (reason: string): void => {
    stoppedBecause ??= reason;
    signalGroup(child.pid, 'SIGTERM');
    timers.push(setTimeout(() => signalGroup(child.pid, 'SIGKILL'), GRACE_MS));
  };
  const timeOut = (): void => stop(`timed out after ${plural(timeoutSeconds, 'second')}`);
  const timers = [setTimeout(timeOut, Math.min(timeoutSeconds * 1000, LONGEST_TIMER_MS))];
  // In a process group of its own, the agent does not get the terminal's Ctrl-C.
  const interrupt = (): void => stop('was interrupted');
  for (const signal of INTERRUPTS) process.on(signal, interrupt);
  const { failed, exitCode, signal, code } = await child;
  for (const interruption of INTERRUPTS) process.off(interruption, interrupt);
  timers.forEach(clearTimeout);
  signalGroup(child.pid, 'SIGKILL');
  fs.closeSync(descriptor);

  if (stoppedBecause || !failed) return stoppedBecause;
  if (exitCode !== undefined) return `exited with code ${exitCode}`;
  if (signal) return `was ended by ${signal}`;
  return code === 'ENOENT' ? 'was not found' : `could not be started (${code})`;
}

export interface HeadlessResult {
  /** Completes a sentence that starts with the program's name. Absent on success. */
  failure?: string;
  /** The end of what it printed, on one line. */
  lastWords: string;
}

/** When this returns, nothing in the agent's process group is still running. */
export function runHeadless(agent: HeadlessAgent, prompt: string, cwd: string): Promise<HeadlessResult> {
  return inTemporaryDirectory(async (directory) => {
    const log = path.join(directory, 'output');
    const failure = await supervise(agent, prompt, cwd, log);
    const tail = fs.readFileSync(log).subarray(-4096).toString().trim().split('\n').slice(-3);
    return { failure, lastWords: clip(oneLine(tail.join(' ')), 400) };
  });
}
