// What a policy would have done to past commits. The field names are those of the JSON of `ethos replay --commits`.

export type CommitOutcome = 'stopped' | 'warned' | 'passed';

/** Numbers of commits. */
export interface RuleCounts {
  stopped: number;
  warned: number;
}

/** Each commit counts once, under the first of stopped, unchecked, warned and passed that applies. */
export interface CommitCounts extends RuleCounts {
  unchecked: number;
  passed: number;
}

/** Something that the gate said about one commit. */
export interface CommitRemark {
  commit: string;
  /** The first line of the commit's message. */
  subject: string;
  file?: string;
  line?: number;
  message: string;
}

export interface ReplayedRule {
  rule: string;
  person: RuleCounts;
  agent: RuleCounts;
  /** `merged_commit` holds the finding, where that is one of the commits that the merge `commit` brought. */
  examples: (CommitRemark & { person: CommitOutcome; agent: CommitOutcome; merged_commit?: string })[];
}

export interface CommitReplay {
  version: 1;
  commits: number;
  person: CommitCounts;
  agent: CommitCounts;
  rules: ReplayedRule[];
  unchecked: (CommitRemark & { rule: string })[];
  notes: string[];
}
