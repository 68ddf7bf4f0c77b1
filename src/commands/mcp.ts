import { requireRepository, workingDirectory, type RepoOption } from '../bundle/target.ts';
import { serve, type Commands } from '../mcp/server.ts';
import { ExitCode } from '../model/errors.ts';
import type { Invocation } from '../system/invocation.ts';
import { check } from './check.ts';
import { explain } from './explain.ts';
import { runCommand } from './shared/main.ts';

const COMMANDS: Commands = {
  checkFiles: (invocation, paths) =>
    runCommand(invocation, () => check(invocation, paths, { format: 'json', isForAgent: true })),
  judgeCommand: (invocation, command) =>
    runCommand(invocation, () => explain(invocation, undefined, { command, format: 'json' })),
  explain: (invocation, name) => runCommand(invocation, () => explain(invocation, name, { format: 'human' })),
};

export async function mcp(invocation: Invocation, options: RepoOption): Promise<ExitCode> {
  requireRepository(invocation, options);
  await serve({ ...invocation, directory: workingDirectory(invocation, options) }, COMMANDS);
  return ExitCode.passed;
}
