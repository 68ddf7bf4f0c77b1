// Tries today's policy on the last commits of the branch, and records nothing.
import type { Repository } from '../../git/repository.ts';
import type { CommitReplay } from '../../model/commit-replay.ts';
import { plural } from '../../system/text.ts';
import type { GateOptions } from '../gate.ts';
import { lastCommits } from './commits.ts';
import { judgeCommit, type JudgedCommit } from './judge-commit.ts';
import { narrowPolicy, type TrialPolicy, type TrialSelection } from './policy.ts';
import { tallyCommits } from './tally.ts';

export interface CommitReplayOptions extends TrialSelection {
  commits: number;
  /** The most for each rule. */
  examples: number;
  progress?: GateOptions['progress'];
}

export async function replayCommits(
  repository: Repository,
  policy: TrialPolicy,
  options: CommitReplayOptions,
): Promise<CommitReplay> {
  const { bundle, notes: policyNotes } = narrowPolicy(policy, options);
  const commits = lastCommits(repository, options.commits);
  const judged: JudgedCommit[] = [];
  for (const commit of commits) {
    options.progress?.([`commit ${judged.length + 1} of ${commits.length}`]);
    // The rules never wait, so without this turn of the event loop neither Ctrl-C nor the progress line would get one.
    await new Promise(setImmediate);
    repository.invocation.signal.throwIfAborted();
    judged.push(await judgeCommit(repository, bundle, commit));
  }

  const merges = commits.filter(({ parents }) => parents.length > 1).length;
  const historyNotes = [
    commits.length < options.commits && `This branch has only ${plural(commits.length, 'commit')} to replay.`,
    merges > 0 && `A merge counts as one commit, with all that it brought in (${plural(merges, 'merge')} here).`,
  ].filter((note) => typeof note === 'string');
  return { version: 1, ...tallyCommits(judged, options.examples), notes: [...historyNotes, ...policyNotes] };
}
