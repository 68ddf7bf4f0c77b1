// Inputs past each limit are refused quickly, and below the limits the cost grows no faster than the input.
import fs from 'node:fs';
import path from 'node:path';
import { ETHOS, measure, newRepository, run, type Job, type Result } from './measure.ts';

const MIB = 1 << 20;

function repository(name: string, files: Record<string, string> = {}): string {
  const cwd = newRepository(`limits-${name}`, { 'a.txt': 'a\n' });
  for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(cwd, file), text);
  return cwd;
}

const check = (name: string, files: Record<string, string>, status: number): Job => ({
  argv: [...ETHOS, 'check'],
  cwd: repository(name, files),
  status,
});

const call = (cwd: string, tool_name: string, tool_input: object): Job => ({
  argv: [...ETHOS, 'agent-hook', 'claude'],
  cwd,
  input: JSON.stringify({ cwd, hook_event_name: 'PreToolUse', tool_name, tool_input }),
});

function pastLimits(cwd: string): Result[] {
  const config = (name: string, text: string, status = 2): Job => check(name, { 'repo_config.yaml': text }, status);
  // Each line has nine aliases of the line before.
  const nestedAliases = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]\n`).join(
    '',
  );
  const denials = {
    'a payload of 100 MiB': call(cwd, 'Write', { file_path: 'b', content: 'x'.repeat(100 * MIB) }),
    'a command of 2 MiB': call(cwd, 'Bash', { command: 'true;'.repeat(0.4 * MIB) }),
    'a command nested 50,000 deep': call(cwd, 'Bash', { command: `${'$('.repeat(50_000)}x${')'.repeat(50_000)}` }),
  };
  for (const [what, job] of Object.entries(denials))
    if (!run(job).includes('agent.limits')) throw new Error(`${what} is not denied.`);
  const jobs = {
    ...denials,
    'YAML of 50 MiB': config('size', '# a\n'.repeat(12.5 * MIB)),
    'YAML nested 100,000 deep': config('depth', `a: ${'['.repeat(100_000)}`),
    'YAML aliases that multiply': config('aliases', `a0: &a0 [x]\n${nestedAliases}`),
    'a file of 100 MiB': check('blob', { 'go.sum': 'a\n'.repeat(50 * MIB) }, 3),
    'a program that never stops printing': config('output', 'checks: { own: { run: ["yes"] } }\n', 3),
  };
  return Object.entries(measure(jobs, 1)).flatMap(([what, { ms, megabytes }]): Result[] => [
    { what: `refusing ${what}: time`, value: ms / 1000, limit: 5, unit: 's' },
    { what: `refusing ${what}: memory`, value: megabytes, limit: 512, unit: 'MB' },
  ]);
}

function growth(cwd: string): Result[] {
  const lines = (count: number, line: (n: number) => string): string =>
    Array.from({ length: count }, (_, n) => `${line(n)}\n`).join('');
  const inputs: Record<string, (size: number) => Job> = {
    command: (size) => call(cwd, 'Bash', { command: lines(100 * size, (n) => `echo ${n} > f${n} && git add f${n}`) }),
    payload: (size) => call(cwd, 'Write', { file_path: 'b.py', content: lines(5000 * size, (n) => `x${n} = ${n}`) }),
    file: (size) => check(`file-${size}`, { 'a.txt': lines(100_000 * size, (n) => `line ${n}`) }, 0),
    'tool output': (size) => ({
      argv: [...ETHOS, 'lint', '--from', 'ruff', '--format', 'json'],
      cwd,
      input: lines(2000 * size, (n) => `a${n}.py:1:1: E722 Do not use bare except`),
      status: 1,
    }),
  };
  return Object.entries(inputs).flatMap(([what, jobOf]): Result[] => {
    const { usual, tenfold } = measure({ usual: jobOf(1), tenfold: jobOf(10) }, 3);
    return [
      { what: `ten times the ${what}: time`, value: tenfold.ms / usual.ms, limit: 10, unit: 'x' },
      { what: `ten times the ${what}: memory`, value: tenfold.megabytes / usual.megabytes, limit: 10, unit: 'x' },
    ];
  });
}

export function limits(): Result[] {
  const cwd = repository('agent');
  return [...pastLimits(cwd), ...growth(cwd)];
}
