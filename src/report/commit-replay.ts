// The result of `ethos replay --commits`, for people.
import type { CommitCounts, CommitRemark, CommitReplay, ReplayedRule, RuleCounts } from '../model/commit-replay.ts';
import { columns, plural, printable } from '../system/text.ts';
import { unique } from '../system/values.ts';

const MOST_UNCHECKED = 5;

export const shortId = (commit: string): string => commit.slice(0, 8);

/** `src/app.py:12: what is wrong`, or `in 1a2b3c4d: what is wrong` for a commit that a merge brought. */
export function describeRemark({
  file,
  line,
  message,
  merged_commit,
}: CommitRemark & { merged_commit?: string }): string {
  const position = line ? `${file}:${line}` : file;
  const place = [position, merged_commit && `in ${shortId(merged_commit)}`].filter(Boolean).join(' ');
  return place ? `${place}: ${message}` : message;
}

const remarkLines = (remark: CommitRemark): string[] => [
  `  ${shortId(remark.commit)}  ${remark.subject}`,
  `    ${describeRemark(remark)}`,
];

function describeCounts({ stopped, warned }: RuleCounts): string {
  const parts = [stopped > 0 && `${stopped} stopped`, warned > 0 && `${warned} warned`];
  return parts.filter(Boolean).join(', ') || 'none';
}

function ruleLines({ rule, person, agent, examples }: ReplayedRule): string[] {
  const forPerson = describeCounts(person);
  const forAgent = describeCounts(agent);
  const counts = forPerson === forAgent ? forPerson : `a person: ${forPerson}; an agent: ${forAgent}`;
  return ['', `${rule}  ${counts}`, ...examples.flatMap(remarkLines)];
}

function uncheckedLines({ unchecked }: CommitReplay): string[] {
  if (unchecked.length === 0) return [];
  const commits = unique(unchecked.map(({ commit }) => commit));
  const shown = unchecked.slice(0, MOST_UNCHECKED);
  const hidden = unchecked.length - shown.length;
  return [
    '',
    `${plural(commits.length, 'commit')} could not be checked in full`,
    ...shown.flatMap((each) => remarkLines({ ...each, message: `${each.message} [${each.rule}]` })),
    ...(hidden > 0 ? [`  and ${hidden} more, which --format json lists`] : []),
  ];
}

const totalsRow = (author: string, { stopped, warned, passed, unchecked }: CommitCounts): string[] => [
  author,
  `${stopped} stopped`,
  `${warned} warned`,
  `${passed} passed`,
  ...(unchecked > 0 ? [`${unchecked} unchecked`] : []),
];

export function describeCommitReplay(replay: CommitReplay): string {
  const totals = columns([
    totalsRow('if made by a person', replay.person),
    totalsRow('if made by an agent', replay.agent),
  ]);
  const lines = [
    `Today's policy on the last ${plural(replay.commits, 'commit')}:`,
    ...totals.map((row) => `  ${row.trim()}`),
    ...replay.rules.flatMap(ruleLines),
    ...uncheckedLines(replay),
    '',
    ...replay.notes,
  ];
  return `${lines.map(printable).join('\n').trimEnd()}\n`;
}
