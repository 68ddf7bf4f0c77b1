import type { Origin } from '../../audit/write.ts';
import { worktreeName, type Repository } from '../../git/repository.ts';
import type { Bundle } from '../../model/bundle.ts';
import { continuation } from '../../rules/agent/continuation.ts';
import { feedback } from '../../rules/agent/feedback.ts';
import { loopGuard } from '../../rules/agent/loop-guard.ts';
import { ownTests } from '../../rules/agent/own-tests.ts';
import { stopGate } from '../../rules/agent/stop-gate.ts';
import { lstatIfExists } from '../../system/files.ts';
import type { Provider } from '../provider.ts';
import type { Request } from '../request.ts';
import type { Journal, Recorded } from './journal.ts';

/** One run of the hook, with the repository and the conversation that it belongs to. */
export interface Visit {
  request: Request;
  provider: Provider;
  workspace: Repository;
  bundle: Bundle;
  journal: Journal;
  origin: Origin;
}

export const FEEDBACK = feedback.id;
export const OWN_TESTS = ownTests.id;
export const CONTINUATION = continuation.id;
export const LOOP_GUARD = loopGuard.id;
export const STOP_GATE = stopGate.id;

export const needsBaseline = ({ rules }: Bundle): boolean => FEEDBACK in rules || STOP_GATE in rules;
export const needsJournal = (bundle: Bundle): boolean =>
  needsBaseline(bundle) || [OWN_TESTS, CONTINUATION, LOOP_GUARD].some((id) => id in bundle.rules);

export const baselineFile = ({ journal, workspace }: Visit): string =>
  `${journal.folder}/baseline-${worktreeName(workspace)}.json`;

/** Whether calls of this turn may be missing from `entries`. Taking a baseline is noted, so one without its note shows a loss. */
export function hasLostEntries(visit: Visit, entries: Recorded[]): boolean {
  if (!lstatIfExists(baselineFile(visit))) return false;
  return !entries.some(({ kind }) => kind === 'baseline') || visit.journal.isTorn();
}

/** Starts each refusal, by which it is known when Gemini hands it back as a prompt. */
export const REFUSAL_MARK = `ethos [${STOP_GATE}]: you are not done yet, because`;
