import { serve } from '../mcp/server.ts';
import { ExitCode } from '../model/errors.ts';
import { requireRepository, workingDirectory, type RepoOption } from './shared/target.ts';

export async function mcp(options: RepoOption): Promise<ExitCode> {
  requireRepository(options);
  await serve(workingDirectory(options));
  return ExitCode.passed;
}
