// Runs commands as a person at one terminal would, so that `cd` and aliases last from one to the next.
import { spawnSync } from 'node:child_process';

export interface Step {
  command: string;
  /** Standard output and standard error, in the order in which they were written. */
  output: string;
  hasFailed: boolean;
}

const SET_UP = ['exec 2>&1', 'shopt -s expand_aliases', 'set -o pipefail', 'trap "result=failed" ERR'];
/** Follows each command's output with NUL, "passed" or "failed", and NUL. */
const END_OF_STEP = String.raw`printf '\0%s\0' "$result"`;

export function runSession(commands: string[], cwd: string, env: NodeJS.ProcessEnv): Step[] {
  const script = [...SET_UP, ...commands.flatMap((command) => ['result=passed', command, END_OF_STEP])].join('\n');
  const shell = spawnSync('bash', ['-c', script], { cwd, env, input: '', encoding: 'utf8' });
  if (shell.error) throw shell.error;
  const fields = shell.stdout.split('\0');
  return commands.map((command, index) => ({
    command,
    output: fields[2 * index] ?? '',
    hasFailed: fields[2 * index + 1] !== 'passed',
  }));
}
