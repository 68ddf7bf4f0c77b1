import { InvalidArgumentError, Option, type Command } from 'commander';
import { AGENTS } from '../../providers/all.ts';
import { DATA_FORMATS } from '../../report/format.ts';
import type { Invocation } from '../../system/invocation.ts';
import { wholeNumber, type Define } from './define.ts';

const OUTCOMES = ['allow', 'warn', 'deny', 'excepted', 'unchecked', 'pass', 'fail', 'incomplete', 'granted', 'used'];

const since = (): Option => new Option('--since <when>', 'an age such as 12h or 7d, or a date');
const provider = (): Option => new Option('--provider <agent>', "only this agent's").choices(AGENTS);
const rule = (): Option => new Option('--rule <name>', 'only this rule, family of rules or principle');

function countOfCommits(text: string): number {
  if (/^\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 up, such as 100.');
}

export function defineAuditCommands(
  invocation: Invocation,
  define: Define,
  withInputs: (command: Command) => Command,
): void {
  define(
    'log',
    'list or sum up the recorded decisions and gate runs',
    'ethos log --outcome deny --since 7d',
    async (options: object) => (await import('../log.ts')).log(invocation, options),
  )
    .addOption(since())
    .addOption(new Option('--type <type>', 'only these records').choices(['decision', 'gate', 'exception']))
    .addOption(new Option('--outcome <outcome>', 'only with this outcome').choices(OUTCOMES))
    .addOption(provider())
    .addOption(rule())
    .option('--limit <n>', 'only the last n; 0 is all (default: 50 in a list for people, otherwise all)', wholeNumber)
    .option('--summary', 'counts and durations in place of the records')
    .addOption(
      new Option('--format <format>', 'prometheus is always a summary').choices(['human', 'json', 'prometheus']),
    );

  define(
    'report',
    'write one HTML page about the policy and the audit log',
    'ethos report --since 30d',
    async (options: object) => (await import('../report.ts')).report(invocation, options),
  )
    .addOption(since())
    .option('--commits <n>', "also show what today's policy would have stopped of the last n commits", countOfCommits)
    .option('--output <file>', 'the file to write, or - for standard output (default: .coding-ethos/report.html)');

  const replay = define(
    'replay [files...]',
    "try today's policy on the agents' past calls, or on past commits",
    'ethos replay --repo-config trial.yaml --since 30d',
    async (options: object, files) => (await import('../replay.ts')).replay(invocation, files, options),
  )
    .addOption(
      new Option('--commits <n>', "the last n commits of this branch, in place of the agents' calls")
        .argParser(countOfCommits)
        .conflicts(['audit', 'since', 'provider']),
    )
    .option('--programs', 'with --commits, also run the declared checks and tools on each commit')
    .option('--audit', "read the audit log in place of this repository's transcripts")
    .addOption(since())
    .addOption(provider())
    .addOption(rule())
    .option('--examples <n>', 'how many different calls or commits to show for each rule (default: 5)', wholeNumber)
    .addOption(new Option('--format <format>', 'auto is toon for an agent and human otherwise').choices(DATA_FORMATS));
  withInputs(replay);

  define(
    'mcp',
    'serve the policy to an MCP client, on standard input and output',
    'ethos mcp',
    async (options: object) => (await import('../mcp.ts')).mcp(invocation, options),
  );
}
