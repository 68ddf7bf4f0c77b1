// `ethos replay --commits N`: what today's policy says about the branch's past commits.
import { namedInputs, requireRepository, type RepoOption } from '../bundle/target.ts';
import { trialPolicy } from '../gate/replay/policy.ts';
import { replayCommits, type CommitReplayOptions } from '../gate/replay/replay-commits.ts';
import type { NamedInputs } from '../model/bundle.ts';
import { ExitCode } from '../model/errors.ts';
import { describeCommitReplay } from '../report/commit-replay.ts';
import { formatData } from '../report/data.ts';
import { chooseDataFormat } from '../report/format.ts';
import type { Invocation } from '../system/invocation.ts';
import { writeOut } from '../system/stdio.ts';
import { withProgress } from './shared/progress.ts';

type Options = RepoOption & NamedInputs & CommitReplayOptions & { format?: string };

export async function replayHistory(invocation: Invocation, options: Options): Promise<ExitCode> {
  const repository = requireRepository(invocation, options);
  const policy = await trialPolicy(repository, namedInputs(invocation, options));
  const format = chooseDataFormat(options.format, policy.bundle.hooks, invocation.env);
  const replay = await withProgress(invocation, (progress) =>
    replayCommits(repository, policy, { ...options, progress }),
  );
  writeOut(invocation, format === 'human' ? describeCommitReplay(replay) : await formatData(replay, format));
  return replay.unchecked.length > 0 ? ExitCode.couldNotCheck : ExitCode.passed;
}
