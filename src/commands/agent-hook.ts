import { judge } from '../agent/judge.ts';
import { PROVIDERS } from '../agent/providers.ts';
import { loadPolicy } from '../install/bundle-store.ts';
import { ExitCode } from '../model/errors.ts';
import { AGENTS } from '../model/ethos.ts';
import { readStdin, writeOut } from '../system/stdio.ts';
import type { Table } from '../system/values.ts';
import { requireRepository, type RepoOption } from './target.ts';

export async function agentHook(name: string | undefined, options: RepoOption = {}): Promise<ExitCode> {
  const provider = PROVIDERS[AGENTS.find((agent) => agent === name) ?? 'claude'];
  const event = provider.read(JSON.parse(readStdin().toString()) as Table);
  const repository = requireRepository(options);
  const answer = event && provider.answer(await judge(event, repository, (await loadPolicy(repository)).bundle));
  if (answer) writeOut(`${JSON.stringify(answer)}\n`);
  return ExitCode.passed;
}
