// Runs an agent's CLI on one prompt, with no one at the keyboard. Its permission checks stay on.
import fs from 'node:fs';
import path from 'node:path';
import type { AgentName } from '../model/ethos.ts';
import { HEADLESS_VARIABLE } from '../model/review.ts';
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

const codexSettings = (...settings: string[]): string[] => settings.flatMap((setting) => ['--config', setting]);

/** Each lets the agent edit files in its working directory, and grants nothing else. */
const EDITING: Record<AgentName, string[]> = {
  claude: ['-p', '--permission-mode', 'acceptEdits'],
  codex: [
    ...['exec', '-', '--sandbox', 'workspace-write', '--skip-git-repo-check'],
    // The sandbox would otherwise open all of /tmp and $TMPDIR, where CI often keeps the checkout.
    ...codexSettings(
      'sandbox_workspace_write.exclude_slash_tmp=true',
      'sandbox_workspace_write.exclude_tmpdir_env_var=true',
    ),
  ],
  gemini: ['-p', '', '--approval-mode', 'auto_edit'],
};

const GEMINI_POLICY = { file: 'policy.toml', text: '[[rule]]\ntoolName = "*"\ndecision = "deny"\npriority = 999\n' };

/** Each takes away the tools that write files or run commands, whatever the user's own settings allow. */
const ANSWERING: Record<AgentName, string[]> = {
  claude: ['-p', '--tools', '', '--strict-mcp-config', '--no-session-persistence'],
  codex: [
    ...['exec', '-', '--sandbox', 'read-only', '--skip-git-repo-check', '--ephemeral'],
    ...codexSettings('features.shell_tool=false', 'web_search="disabled"'),
  ],
  gemini: ['-p', '', '--approval-mode', 'default', '--policy', GEMINI_POLICY.file],
};

/** Claude attaches the file that a word such as `@/etc/passwd` names, wherever in the prompt it stands. */
const withoutMentions = (prompt: string): string => prompt.replace(/(?<![\w\\'"`])@(?=["~/]|\S{0,300}\.\.)/g, '\\@');

async function run(
  invocation: Invocation,
  agent: HeadlessAgent,
  args: string[],
  prompt: string,
  cwd: string,
): Promise<HeadlessResult> {
  const { name, bin = name, model, timeoutSeconds } = agent;
  // Inside a git hook, these would lead the agent's git commands to the user's repository.
  const inherited = Object.entries(invocation.env).filter(([variable]) => !variable.startsWith('GIT_'));
  const trust = name === 'gemini' ? { GEMINI_CLI_TRUST_WORKSPACE: 'true' } : {};
  const program = path.basename(bin) === bin ? bin : absolutePath(invocation, bin);
  const { failure, exitCode, stdout, output } = await runProgram(
    invocation,
    [program, ...args, ...(model ? ['--model', model] : [])],
    {
      cwd,
      env: { ...Object.fromEntries(inherited), ...trust, [HEADLESS_VARIABLE]: '1' },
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
export const runHeadless = (
  invocation: Invocation,
  agent: HeadlessAgent,
  prompt: string,
  cwd: string,
): Promise<HeadlessResult> => run(invocation, agent, EDITING[agent.name], prompt, cwd);

/** The agent only answers. It starts outside the repository, so no hook or instruction of the project reaches it. */
export function askHeadless(invocation: Invocation, agent: HeadlessAgent, prompt: string): Promise<HeadlessResult> {
  return inTemporaryDirectory(invocation, (directory) => {
    if (agent.name === 'gemini') fs.writeFileSync(path.join(directory, GEMINI_POLICY.file), GEMINI_POLICY.text);
    return run(invocation, agent, ANSWERING[agent.name], prompt, directory);
  });
}
