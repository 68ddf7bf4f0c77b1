// The policy as three MCP tools. Each call is one run of the command line, so it reads the policy of that moment, and
// nothing that a check prints can reach the protocol's stream.
import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { execFile, type ExecFileException } from 'node:child_process';
import * as z from 'zod';
import { ExitCode } from '../model/errors.ts';
import { build, packagePath } from '../system/package.ts';
import { MAX_OUTPUT_BYTES } from '../system/programs.ts';

/** An agent's context is small, and a whole repository's findings need not be. */
const MOST_CHARACTERS = 60_000;

async function ethos(folder: string, args: string[], signal: AbortSignal): Promise<CallToolResult> {
  const options = { cwd: folder, env: { ...process.env, NO_COLOR: '1' }, maxBuffer: MAX_OUTPUT_BYTES, signal };
  const [error, stdout, stderr] = await new Promise<[ExecFileException | null, string, string]>((resolve) => {
    const child = execFile(process.execPath, [packagePath('dist/ethos.cjs'), ...args], options, (...end) =>
      resolve(end),
    );
    child.stdin?.end();
  });
  const exitCode = error ? error.code : ExitCode.passed;
  const isAnswer = stdout !== '' && (exitCode === ExitCode.passed || exitCode === ExitCode.findings);
  const text = stdout || stderr || (error?.message ?? 'ethos gave no answer');
  const cut = text.length > MOST_CHARACTERS ? '\n… cut here. Ask about fewer files.' : '';
  return { content: [{ type: 'text', text: text.slice(0, MOST_CHARACTERS) + cut }], isError: !isAnswer };
}

function createServer(folder: string): McpServer {
  const server = new McpServer({ name: 'ethos', version: build.version });
  const readOnly = { readOnlyHint: true, openWorldHint: false };
  server.registerTool(
    'check_files',
    {
      description:
        "Run this repository's commit gate, with its rules and linters, and get each finding with its principle and repair advice. Applies no fix.",
      inputSchema: z.strictObject({
        paths: z
          .array(z.string())
          .optional()
          .describe('Files or folders, judged whole. Leave out to judge all uncommitted changes.'),
      }),
      annotations: { destructiveHint: false },
    },
    ({ paths = [] }, { signal }) => ethos(folder, ['check', '--format=json', '--', ...paths], signal),
  );
  server.registerTool(
    'judge_command',
    {
      description: 'Ask whether the policy would allow a shell command, and if not, why. The command is not run.',
      inputSchema: z.strictObject({ command: z.string().describe('The shell command.') }),
      annotations: readOnly,
    },
    ({ command }, { signal }) => ethos(folder, ['explain', '--format=json', `--command=${command}`], signal),
  );
  server.registerTool(
    'explain',
    {
      description: 'Say what a rule or a principle asks for, how to repair a breach, and where it is enforced.',
      inputSchema: z.strictObject({
        name: z
          .string()
          .optional()
          .describe('The id of a rule or a principle, or a family such as "git". Leave out to list the principles.'),
      }),
      annotations: readOnly,
    },
    ({ name }, { signal }) => ethos(folder, ['explain', '--format=human', '--', ...(name ? [name] : [])], signal),
  );
  return server;
}

/** The process lives until its input has ended and the last answer is out. */
export async function serve(folder: string): Promise<void> {
  // The client has gone, so no answer is owed.
  process.stdout.on('error', () => process.exit());
  await createServer(folder).connect(new StdioServerTransport());
}
