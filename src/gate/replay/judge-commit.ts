// What a person, and what an agent, would have met at one past commit.
import type { Commit } from '../../git/history.ts';
import type { Repository } from '../../git/repository.ts';
import type { Bundle } from '../../model/bundle.ts';
import { CouldNotCheck } from '../../model/errors.ts';
import type { Finding, Unchecked } from '../../model/finding.ts';
import { uniqueBy } from '../../system/values.ts';
import { runGate } from '../gate.ts';
import { bundleForPerson } from '../leniency.ts';
import type { Subject } from '../subject.ts';
import { subjectOfCommit } from './commits.ts';

export interface JudgedCommit {
  commit: Commit;
  person: Finding[];
  agent: Finding[];
  unchecked: Unchecked[];
}

/** Under `only` the gate neither reads nor writes its cache of the rules' hits. */
const UNCACHED = { only: () => true };

async function judgeForBoth(subject: Subject, bundle: Bundle): Promise<Omit<JudgedCommit, 'commit'>> {
  const forAgent = await runGate({ ...subject, isAgentCommit: true }, bundle, UNCACHED);
  // No rule is stricter with a person, so only those that found something run again. A program treats both alike.
  const fired = new Set(forAgent.findings.map(({ rule }) => rule).filter((id) => Object.hasOwn(bundle.rules, id)));
  if (fired.size === 0) return { person: forAgent.findings, agent: forAgent.findings, unchecked: forAgent.unchecked };
  const forPerson = await runGate(subject, bundleForPerson({ ...bundle, checks: [] }), { only: (id) => fired.has(id) });
  return {
    person: [...forPerson.findings, ...forAgent.findings.filter(({ rule }) => !fired.has(rule))],
    agent: forAgent.findings,
    unchecked: uniqueBy([...forAgent.unchecked, ...forPerson.unchecked], (each) => JSON.stringify(each)),
  };
}

/** A commit that cannot be read does not end the replay. */
export async function judgeCommit(repository: Repository, bundle: Bundle, commit: Commit): Promise<JudgedCommit> {
  try {
    return { commit, ...(await judgeForBoth(subjectOfCommit(repository, commit), bundle)) };
  } catch (error) {
    if (!(error instanceof CouldNotCheck)) throw error;
    const unchecked = error.problems.map(({ message, fix }) => ({ rule: 'gate', message: `${message}. ${fix}` }));
    return { commit, person: [], agent: [], unchecked };
  }
}
