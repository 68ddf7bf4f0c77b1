// Which policy is tried on past commits, and which of its rules and programs.
import path from 'node:path';
import { isNamedBy } from '../../audit/filter.ts';
import { compileFresh, storedInputs } from '../../bundle/store.ts';
import type { Repository } from '../../git/repository.ts';
import { readCheckoutFile } from '../../git/sparse.ts';
import type { Bundle, BundleCheck, NamedInputs } from '../../model/bundle.ts';
import { UsageError } from '../../model/errors.ts';
import { latestEdition } from '../../source/editions.ts';
import { isInside } from '../../system/files.ts';
import { packagePath } from '../../system/package.ts';
import { someOf } from '../../system/text.ts';
import { selectedRules } from '../check-rules.ts';

export interface TrialPolicy {
  bundle: Bundle;
  /** What the reader must know about it, a sentence each. */
  notes: string[];
}

export interface TrialSelection {
  /** A rule, a family of rules or a principle. */
  rule?: string;
  /** Whether the declared checks and tools run. */
  programs?: boolean;
}

function hasOwnSources({ invocation, root }: Repository, { sources }: Bundle): boolean {
  const isShipped = (file: string): boolean => path.dirname(file) !== root && isInside(file, packagePath('.'));
  return sources.some((file) => !isShipped(file) && readCheckoutFile(invocation, file) !== undefined);
}

/** The checkout's own policy. A team that has none yet wants to know about the one that it would start with. */
export async function trialPolicy(repository: Repository, named: NamedInputs = {}): Promise<TrialPolicy> {
  const { invocation, root } = repository;
  const bundle = await compileFresh(invocation, root, { ...storedInputs(repository), ...named });
  if (hasOwnSources(repository, bundle)) return { bundle, notes: [] };
  const starter = Buffer.from(`edition: ${latestEdition()}\n`);
  const read = (file: string): Buffer | undefined =>
    file === path.join(root, 'repo_config.yaml') ? starter : undefined;
  return {
    bundle: await compileFresh(invocation, root, { read }),
    notes: ['This repository has no policy yet, so the built-in rules were tried as "ethos init" would set them.'],
  };
}

const runsAtCommitOrPush = ({ stages }: BundleCheck): boolean => stages.includes('commit') || stages.includes('push');

/** Leaves in the bundle only what is to run. */
export function narrowPolicy({ bundle, notes }: TrialPolicy, { rule, programs }: TrialSelection): TrialPolicy {
  const isAsked = (id: string, principles?: string[]): boolean => !rule || isNamedBy(rule, id, principles);
  const rules = Object.entries(bundle.rules).filter(([id, { principle_ids }]) => isAsked(id, principle_ids));
  const declared = bundle.checks.filter((check) => runsAtCommitOrPush(check) && isAsked(check.id, check.principle_ids));
  // Without its cache, a program leaves no pass behind for a later run of the gate.
  const checks = programs ? declared.map((check) => ({ ...check, cache: undefined })) : [];
  const narrowed = { ...bundle, rules: Object.fromEntries(rules), checks };
  const notRun = programs ? [] : declared.map(({ id }) => id);

  // A rule that never runs stops nothing, which would look like good news.
  if (rule && selectedRules(narrowed).length + checks.length === 0) {
    if (notRun.length > 0)
      throw new UsageError({ message: `--rule names "${rule}", which is a program`, fix: 'Add --programs to run it.' });
    throw new UsageError({
      message: `--rule names "${rule}", but no such rule is on for commits`,
      fix: 'Run "ethos explain" to see the rules. To try one that is off, turn it on in a config named with --repo-config.',
    });
  }
  const omissions = [
    notRun.length > 0 && `Not run: ${someOf(notRun)}. "ethos replay --commits N --programs" runs checks and tools too.`,
    bundle.review !== undefined && 'The AI review is not replayed.',
  ].filter((note) => typeof note === 'string');
  return { bundle: narrowed, notes: [...notes, ...omissions] };
}
