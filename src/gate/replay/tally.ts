// Sums up judged commits: counts and a few examples for each rule.
import { safeText } from '../../audit/record.ts';
import type { Commit } from '../../git/history.ts';
import type {
  CommitCounts,
  CommitOutcome,
  CommitRemark,
  CommitReplay,
  ReplayedRule,
  RuleCounts,
} from '../../model/commit-replay.ts';
import type { Finding } from '../../model/finding.ts';
import { oneLine } from '../../system/text.ts';
import { compareText, unique } from '../../system/values.ts';
import type { JudgedCommit } from './judge-commit.ts';

type Author = 'person' | 'agent';

const SUBJECT_LENGTH = 100;
const MESSAGE_LENGTH = 300;

const isError = ({ severity }: Finding): boolean => severity === 'error';

function outcomeOf(findings: Finding[]): CommitOutcome {
  if (findings.some(isError)) return 'stopped';
  return findings.length > 0 ? 'warned' : 'passed';
}

function countsOf(judged: JudgedCommit[], author: Author): CommitCounts {
  const counts = { stopped: 0, unchecked: 0, warned: 0, passed: 0 };
  for (const each of judged) {
    const outcome = outcomeOf(each[author]);
    const isInDoubt = outcome !== 'stopped' && each.unchecked.length > 0;
    counts[isInDoubt ? 'unchecked' : outcome] += 1;
  }
  return counts;
}

function ruleCountsOf(judged: JudgedCommit[], author: Author): RuleCounts {
  const outcomes = judged.map((each) => outcomeOf(each[author]));
  return {
    stopped: outcomes.filter((outcome) => outcome === 'stopped').length,
    warned: outcomes.filter((outcome) => outcome === 'warned').length,
  };
}

function remarkOn(commit: Commit, { file, line, message }: Pick<Finding, 'file' | 'line' | 'message'>): CommitRemark {
  const [subject = ''] = commit.message.trim().split('\n', 1);
  return {
    commit: commit.id,
    subject: safeText(subject, SUBJECT_LENGTH),
    file: file && safeText(file),
    line,
    message: oneLine(safeText(message, MESSAGE_LENGTH)),
  };
}

/** Shows the finding with the gravest result. */
function exampleOf({ commit, person, agent }: JudgedCommit): ReplayedRule['examples'] {
  const finding = person.find(isError) ?? agent.find(isError) ?? agent[0];
  if (!finding) return [];
  const merged_commit = finding.commit === commit.id ? undefined : finding.commit;
  return [{ ...remarkOn(commit, finding), person: outcomeOf(person), agent: outcomeOf(agent), merged_commit }];
}

const countOfStopped = ({ person, agent }: JudgedCommit): number =>
  [person, agent].filter((findings) => findings.some(isError)).length;

function tallyRule(rule: string, all: JudgedCommit[], mostExamples: number): ReplayedRule {
  const isOwn = (finding: Finding): boolean => finding.rule === rule;
  const judged = all
    .map((each) => ({ ...each, person: each.person.filter(isOwn), agent: each.agent.filter(isOwn) }))
    .filter(({ agent }) => agent.length > 0);
  const gravestFirst = judged.toSorted((a, b) => countOfStopped(b) - countOfStopped(a));
  return {
    rule,
    person: ruleCountsOf(judged, 'person'),
    agent: ruleCountsOf(judged, 'agent'),
    examples: gravestFirst.slice(0, mostExamples).flatMap(exampleOf),
  };
}

const byMostStopped = (a: ReplayedRule, b: ReplayedRule): number =>
  b.person.stopped - a.person.stopped ||
  b.agent.stopped - a.agent.stopped ||
  b.agent.warned - a.agent.warned ||
  compareText(a.rule, b.rule);

export function tallyCommits(judged: JudgedCommit[], mostExamples: number): Omit<CommitReplay, 'version' | 'notes'> {
  const rules = unique(judged.flatMap(({ agent }) => agent.map(({ rule }) => rule)));
  return {
    commits: judged.length,
    person: countsOf(judged, 'person'),
    agent: countsOf(judged, 'agent'),
    rules: rules.map((rule) => tallyRule(rule, judged, mostExamples)).sort(byMostStopped),
    unchecked: judged.flatMap(({ commit, unchecked }) =>
      unchecked.map((each) => ({ ...remarkOn(commit, each), rule: each.rule })),
    ),
  };
}
