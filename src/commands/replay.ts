// What today's policy says about the agents' past calls. It runs none of them, and records nothing.
import { findTranscripts, transcriptsBelow } from '../agent/replay/find.ts';
import { loadFormats, type Format } from '../agent/replay/formats.ts';
import { History } from '../agent/replay/history.ts';
import { Tally, type RuleTally } from '../agent/replay/tally.ts';
import { isNamedBy, startOf } from '../audit/filter.ts';
import { logFiles } from '../audit/read.ts';
import { compileFresh, storedInputs } from '../bundle/store.ts';
import { namedInputs, requireRepository, type RepoOption } from '../bundle/target.ts';
import type { Repository } from '../git/repository.ts';
import type { Bundle, NamedInputs } from '../model/bundle.ts';
import { ExitCode, UsageError } from '../model/errors.ts';
import { anyOf, type AgentName } from '../providers/all.ts';
import { formatData } from '../report/data.ts';
import { chooseDataFormat } from '../report/format.ts';
import { statIfExists } from '../system/files.ts';
import { absolutePath, type Invocation } from '../system/invocation.ts';
import { writeOut } from '../system/stdio.ts';
import { clip, oneLine, plural, printable, someOf } from '../system/text.ts';
import { unique } from '../system/values.ts';

export interface ReplayOptions extends RepoOption, NamedInputs {
  audit?: boolean;
  commits?: number;
  programs?: boolean;
  since?: string;
  provider?: AgentName;
  rule?: string;
  examples?: number;
  format?: string;
}

const TODAY =
  "Rules that look at files, branches or uncommitted work were judged against today's working tree, not the one of the time.";

function filesOf(
  repository: Repository,
  named: string[],
  formats: Format[],
  { audit, provider }: ReplayOptions,
): string[] {
  if (audit && named.length > 0)
    throw new UsageError({ message: '--audit and files each say what to replay', fix: 'Give only one of them.' });
  if (audit) return logFiles(repository.root);
  if (named.length === 0)
    return findTranscripts(
      repository,
      formats.filter((format) => !provider || format.provider.name === provider),
    );
  return named.flatMap((name) => {
    const file = absolutePath(repository.invocation, name);
    const stat = statIfExists(file);
    if (!stat) throw new UsageError({ message: `${name} does not exist`, fix: 'Correct the path.' });
    return stat.isDirectory() ? transcriptsBelow(file) : [file];
  });
}

/** A rule that is off denies nothing, which would look like good news. */
function requireRule(name: string | undefined, { rules }: Bundle): void {
  if (!name || Object.entries(rules).some(([id, rule]) => isNamedBy(name, id, rule.principle_ids))) return;
  throw new UsageError({
    message: `--rule names "${name}", but no such rule is on`,
    fix: 'Turn it on in a copy of the config, and name that copy with --repo-config.',
  });
}

function notesOf({ counts, failure }: Tally, { unreadable, foreign }: History): string[] {
  return [
    counts.calls > 0 && TODAY,
    counts.partial > 0 && `The text of ${plural(counts.partial, 'call')} was not kept whole. Only the rest was judged.`,
    failure && `${plural(counts.unchecked, 'call')} could not be judged. The first is at ${failure}`,
    unreadable > 0 && `${plural(unreadable, 'line')} could not be read, and may hold more calls.`,
    foreign.length > 0 && `Not in a format that ethos knows: ${someOf(foreign)}`,
  ].filter((note) => typeof note === 'string');
}

function describeRule({ rule, outcome, calls, examples }: RuleTally): string[] {
  return [
    '',
    `${outcome}  ${rule}  ${plural(calls, 'call')}`,
    ...examples.flatMap(({ time, provider, call, message }) => [
      `  ${[time?.slice(0, 10), provider, clip(oneLine(call), 100)].filter(Boolean).join('  ')}`,
      `    ${clip(oneLine(message), 160)}`,
    ]),
  ];
}

export async function replay(invocation: Invocation, named: string[], options: ReplayOptions): Promise<ExitCode> {
  const { commits, provider, rule, examples = 5 } = options;
  if (commits !== undefined && named.length > 0)
    throw new UsageError({ message: '--commits and files each say what to replay', fix: 'Give only one of them.' });
  if (commits !== undefined)
    return (await import('./replay-commits.ts')).replayHistory(invocation, { ...options, commits, examples });
  if (options.programs)
    throw new UsageError({ message: '--programs runs checks and tools on past commits', fix: 'Add --commits N.' });

  const repository = requireRepository(invocation, options);
  const start = startOf(invocation, options.since);
  const bundle = await compileFresh(invocation, repository.root, {
    ...storedInputs(repository),
    ...namedInputs(invocation, options),
  });
  const format = chooseDataFormat(options.format, bundle.hooks, invocation.env);
  requireRule(rule, bundle);
  const formats = await loadFormats();
  const files = unique(filesOf(repository, named, formats, options));

  const history = new History(repository, formats);
  const tally = new Tally(repository, bundle, { rule, examples });
  for (const file of files) {
    for (const past of history.callsOf(file)) {
      const isTooOld = Date.parse(past.time ?? '') < start;
      if (!isTooOld && (!provider || past.provider === provider)) await tally.add(past);
    }
  }
  const foreign = named.find((name) => history.foreign.includes(absolutePath(invocation, name)));
  if (foreign)
    throw new UsageError({
      file: foreign,
      message: `this is neither a transcript of ${anyOf(formats.map((each) => each.provider.title))} nor an audit log`,
      fix: 'Name a .jsonl file that one of them wrote.',
    });

  const { counts, rules } = tally;
  const notes = notesOf(tally, history);
  if (files.length === 0 && named.length > 0) notes.push(`Found no transcript in ${someOf(named)}.`);
  else if (files.length === 0)
    notes.push(
      options.audit ? 'The audit log is empty.' : 'Found no transcript of this repository. Name files, or use --audit.',
    );
  if (format === 'human') {
    const lead = `Of ${plural(counts.calls, 'call')} in ${plural(files.length, 'file')}, the policy would deny ${counts.denied} and warn about ${counts.warned}.`;
    writeOut(
      invocation,
      `${[lead, ...rules.flatMap(describeRule), '', ...notes].map(printable).join('\n').trimEnd()}\n`,
    );
  } else writeOut(invocation, await formatData({ version: 1, files: files.length, ...counts, rules, notes }, format));
  return counts.unchecked > 0 ? ExitCode.couldNotCheck : ExitCode.passed;
}
