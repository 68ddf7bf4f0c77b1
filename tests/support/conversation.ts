// Plays an agent's part against the installed hooks, with payloads in the shapes that the real CLIs send.
import type { AgentName } from '../../src/providers/all.ts';
import { sendPayload } from './agent-hook.ts';
import type { Sandbox } from './sandbox.ts';

const GEMINI_EVENTS: Record<string, string> = {
  PreToolUse: 'BeforeTool',
  PostToolUse: 'AfterTool',
  UserPromptSubmit: 'BeforeAgent',
  Stop: 'AfterAgent',
  PreCompact: 'PreCompress',
};

let count = 0;

export class Conversation {
  /** Sent with every payload. */
  fields: Record<string, unknown>;

  constructor(
    readonly repo: Sandbox,
    readonly agent: AgentName = 'claude',
  ) {
    this.fields = { session_id: `session-${(count += 1)}`, cwd: repo.root };
  }

  /** `event` is Claude Code's name for it. */
  send(event: string, fields: object = {}) {
    const hook_event_name = (this.agent === 'gemini' && GEMINI_EVENTS[event]) || event;
    return sendPayload(this.repo, this.agent, { ...this.fields, hook_event_name, ...fields });
  }

  prompt(prompt = 'Do the task.') {
    return this.send('UserPromptSubmit', { prompt })?.hookSpecificOutput.additionalContext as string | undefined;
  }

  stop(stop_hook_active = false) {
    return this.send('Stop', { stop_hook_active });
  }

  /** All that the model is told around a call. A denied one is not performed. */
  call(tool_name: string, tool_input: object, perform: () => object): string {
    const before = this.send('PreToolUse', { tool_name, tool_input });
    const specific = before?.hookSpecificOutput;
    const denial = specific?.permissionDecisionReason ?? before?.reason;
    if (denial) return denial;
    const input = specific?.updatedInput ?? specific?.tool_input ?? tool_input;
    const result = perform();
    const event = 'error' in result ? 'PostToolUseFailure' : 'PostToolUse';
    const after = this.send(event, { tool_name, tool_input: input, ...result });
    return [specific?.additionalContext, after?.hookSpecificOutput.additionalContext].filter(Boolean).join('\n');
  }

  /** With `printed`, the command is not run. */
  shell(command: string, printed?: { all: string; status: number }) {
    return this.call(this.agent === 'gemini' ? 'run_shell_command' : 'Bash', { command }, () => {
      const { all, status } = printed ?? this.repo.run('bash', ['-c', command], { cwd: String(this.fields.cwd) });
      if (this.agent === 'codex') return { tool_response: all };
      const footer = `${status ? `\nExit Code: ${status}` : ''}\nProcess Group PGID: ${(count += 1)}`;
      if (this.agent === 'gemini')
        return { tool_response: { llmContent: `<untrusted_context>\nOutput: ${all}${footer}\n</untrusted_context>` } };
      return status ? { error: `Exit code ${status}\n${all}` } : { tool_response: { stdout: all, stderr: '' } };
    });
  }

  write(file: string, content: string) {
    const perform = () => {
      this.repo.write({ [file]: content });
      return { tool_response: this.agent === 'codex' ? 'Success.' : { llmContent: 'Done.' } };
    };
    const patch = `*** Begin Patch\n*** Add File: ${file}\n${content.replace(/^(?=.*\n)/gm, '+')}*** End Patch\n`;
    if (this.agent === 'codex') return this.call('apply_patch', { command: patch }, perform);
    return this.call(
      this.agent === 'gemini' ? 'write_file' : 'Write',
      { file_path: this.repo.path(file), content },
      perform,
    );
  }
}

/** A linter that reports each line with BAD in it, and a program that writes what ethos cannot foresee. */
export const LINTED = {
  'lint.sh': '#!/bin/sh\n! grep -Hn BAD "$@" | sed -E "s/^([^:]*:[0-9]+):/\\1:1: found /" | grep .\n',
  'repo_config.yaml':
    'checks:\n  words: {run: [sh, lint.sh], files: ["**/*.txt"], parser: text, advice: Use kinder words.}\n',
};

/** A command that appends a line to a file in a way that only running it reveals. */
export const hiddenAppend = (file: string, line: string) =>
  `echo ${Buffer.from(`${file}\n${line}`).toString('hex')} | perl -ne 'chomp; ($f, $l) = split /\\n/, pack("H*", $_); open F, ">>", $f; print F "$l\\n"'`;

export const auditRecords = (repo: Sandbox) =>
  repo
    .read('.coding-ethos/audit/current.jsonl')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
