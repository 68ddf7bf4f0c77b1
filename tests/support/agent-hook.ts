// Calls an installed agent hook as the agent would: the command from its settings file, under its shell.
import { PROVIDERS, type AgentName } from '../../src/providers/all.ts';
import type { RunOptions, Sandbox } from './sandbox.ts';

/** What Gemini's shell tool adds to the environment. */
export const GEMINI_SHELL = { GIT_CONFIG_COUNT: '1', GIT_CONFIG_KEY_0: 'core.hooksPath', GIT_CONFIG_VALUE_0: '' };

export const beforeEvent = (agent: AgentName) => (agent === 'gemini' ? 'BeforeTool' : 'PreToolUse');

export function sendPayload(repo: Sandbox, agent: AgentName, payload: object | string, options: RunOptions = {}) {
  const { hooks } = JSON.parse(repo.read(PROVIDERS[agent].settingsFile));
  const event = typeof payload === 'object' && 'hook_event_name' in payload ? String(payload.hook_event_name) : '';
  const { command } = (hooks[event] ?? hooks[beforeEvent(agent)])[0].hooks[0];
  const input = typeof payload === 'string' ? payload : JSON.stringify(payload);
  const env = { TMPDIR: repo.home, ...options.env };
  const result = repo.run(agent === 'claude' ? 'sh' : 'bash', ['-c', command], { ...options, env, input });
  if (result.status !== 0) throw new Error(`the hook exited with ${result.status}:\n${result.all}`);
  return result.stdout ? JSON.parse(result.stdout) : undefined;
}

export function shellPayload(repo: Sandbox, agent: AgentName, command: string, cwd = '.') {
  return {
    session_id: 'one',
    cwd: repo.path(cwd),
    hook_event_name: beforeEvent(agent),
    tool_name: agent === 'gemini' ? 'run_shell_command' : 'Bash',
    tool_input: { command, description: 'kept' },
  };
}

/** The hook's answer to a shell command, and its parts whichever way the agent spells them. */
export function askHook(repo: Sandbox, agent: AgentName, command: string, options: RunOptions = {}) {
  const answer = sendPayload(repo, agent, shellPayload(repo, agent, command, options.cwd), options);
  const specific = answer?.hookSpecificOutput;
  return {
    answer,
    denial: (specific?.permissionDecisionReason ?? answer?.reason) as string | undefined,
    warning: (specific?.additionalContext ?? answer?.systemMessage) as string | undefined,
    rewrite: (specific?.updatedInput ?? specific?.tool_input)?.command as string | undefined,
  };
}
