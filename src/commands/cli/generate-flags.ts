// The flags that `ethos generate` and the `coding-ethos` command both take. Most are those of coding-ethos's generator.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { HEADLESS_AGENTS, type AgentName } from '../../providers/all.ts';
import { ROOT_FILES } from '../../providers/root-docs.ts';

export const DEFAULT_MERGE = { engine: 'codex', timeoutSeconds: 300 } as const;

export interface GenerateFlags {
  seedFromMarkdown?: string;
  mergeExisting?: boolean;
  mergeStrategy?: 'inject' | 'llm';
  mergeEngine?: AgentName;
  mergeBin?: string;
  mergeModel?: string;
  mergeTimeoutSeconds?: number;
  codexBin?: string;
  codexModel?: string;
  syncToolConfigs?: boolean;
  checkToolConfigs?: boolean;
  syncGeminiPrompts?: boolean;
  checkGeminiPrompts?: boolean;
}

function seconds(text: string): number {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('Give a number of seconds above 0.');
}

export function addGenerateFlags(command: Command): Command {
  const { engine, timeoutSeconds } = DEFAULT_MERGE;
  return command
    .option('--check', 'write nothing; exit 1 if a generated file is out of date')
    .option('--dry-run', 'show what would change')
    .option('--force', 'overwrite hand edits and take over your own linter settings, after saving them')
    .addOption(
      new Option(
        '--seed-from-markdown <file>',
        'import this Markdown as the ethos first; replacing an ethos needs --force',
      ).conflicts(['check', 'dryRun']),
    )
    .option('--merge-existing', `keep your own ${ROOT_FILES.join(', ')} (always on)`)
    .addOption(
      new Option('--merge-strategy <strategy>', 'add marked blocks (default), or have an agent merge').choices([
        'inject',
        'llm',
      ]),
    )
    .addOption(
      new Option('--merge-engine <agent>', `the agent that merges (default: ${engine})`).choices(HEADLESS_AGENTS),
    )
    .option('--merge-bin <program>', "the agent's program (default: its name, on PATH)")
    .option('--merge-model <model>', "the model (default: the agent's own)")
    .option('--merge-timeout-seconds <seconds>', `the limit for each file (default: ${timeoutSeconds})`, seconds)
    .option('--codex-bin <program>', 'the same as --merge-bin, for codex')
    .option('--codex-model <model>', 'the same as --merge-model, for codex')
    .option('--sync-tool-configs', 'write only the linter settings, whatever languages are present')
    .option('--check-tool-configs', 'exit 1 if those linter settings are out of date')
    .option('--sync-gemini-prompts', 'write only the prompt pack')
    .option('--check-gemini-prompts', 'exit 1 if the prompt pack is out of date');
}
