// Runs an agent's CLI on one prompt, with no one at the keyboard. Its permission checks stay on.
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../model/errors.ts';
import { HEADLESS_VARIABLE } from '../model/review.ts';
import { anyOf, HEADLESS_AGENTS, PROVIDERS, type AgentName } from '../providers/all.ts';
import type { Headless } from '../providers/provider.ts';
import { inTemporaryDirectory } from '../system/interrupts.ts';
import { absolutePath, type Invocation } from '../system/invocation.ts';
import { runProgram } from '../system/programs.ts';
import { clip, oneLine } from '../system/text.ts';

export interface HeadlessAgent {
  name: AgentName;
  /** Default: the agent's name, looked up on PATH. */
  bin?: string;
  model?: string;
  timeoutSeconds: number;
}

export interface HeadlessResult {
  /** Completes a sentence that starts with the program's name. Absent on success. */
  failure?: string;
  answer: string;
  /** The end of what it printed, on one line. */
  lastWords: string;
}

async function headlessModeOf({ name }: HeadlessAgent): Promise<Headless> {
  const { title, loadHeadless } = PROVIDERS[name];
  if (loadHeadless) return loadHeadless();
  throw new UsageError({ message: `ethos cannot start ${title} on a prompt`, fix: `Use ${anyOf(HEADLESS_AGENTS)}.` });
}

/** An agent such as Claude Code attaches the file that a word such as `@/etc/passwd` names, wherever in the prompt it stands. */
const withoutMentions = (prompt: string): string => prompt.replace(/(?<![\w\\'"`])@(?=["~/]|\S{0,300}\.\.)/g, '\\@');

async function run(
  invocation: Invocation,
  agent: HeadlessAgent,
  { args, env }: { args: string[]; env: Headless['env'] },
  prompt: string,
  cwd: string,
): Promise<HeadlessResult> {
  const { name, bin = name, model, timeoutSeconds } = agent;
  // Inside a git hook, these would lead the agent's git commands to the user's repository.
  const inherited = Object.entries(invocation.env).filter(([variable]) => !variable.startsWith('GIT_'));
  const program = path.basename(bin) === bin ? bin : absolutePath(invocation, bin);
  const { failure, exitCode, stdout, output } = await runProgram(
    invocation,
    [program, ...args, ...(model ? ['--model', model] : [])],
    {
      cwd,
      env: { ...Object.fromEntries(inherited), ...env, [HEADLESS_VARIABLE]: '1' },
      timeoutSeconds,
      input: withoutMentions(prompt),
    },
  );
  return {
    failure: failure ?? (exitCode === 0 ? undefined : `exited with code ${exitCode}`),
    answer: stdout,
    lastWords: clip(oneLine(output.slice(-4096).trim().split('\n').slice(-3).join(' ')), 400),
  };
}

/** The agent may edit the files in `cwd`. When this returns, nothing in its process group is still running. */
export async function runHeadless(
  invocation: Invocation,
  agent: HeadlessAgent,
  prompt: string,
  cwd: string,
): Promise<HeadlessResult> {
  const { editingArguments: args, env } = await headlessModeOf(agent);
  return run(invocation, agent, { args, env }, prompt, cwd);
}

/** The agent only answers. It starts outside the repository, so no hook or instruction of the project reaches it. */
export async function askHeadless(
  invocation: Invocation,
  agent: HeadlessAgent,
  prompt: string,
): Promise<HeadlessResult> {
  const { answeringArguments: args, answeringFiles = {}, env } = await headlessModeOf(agent);
  return inTemporaryDirectory(invocation, (directory) => {
    for (const [name, text] of Object.entries(answeringFiles)) fs.writeFileSync(path.join(directory, name), text);
    return run(invocation, agent, { args, env }, prompt, directory);
  });
}
