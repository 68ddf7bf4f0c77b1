// What the gate would run on a subject, where, and why.
import { isRegular } from '../git/changes.ts';
import type { Bundle } from '../model/bundle.ts';
import { REVIEW } from '../model/review.ts';
import { plural, someOf } from '../system/text.ts';
import { selectedRules } from './check-rules.ts';
import { fileRules } from './file-rules.ts';
import { concernsGenerated, FRESHNESS, reviewSkipped } from './judge-subject.ts';
import { programOf } from './programs/check-programs.ts';
import { Disk } from './programs/disk.ts';
import { placementOf, type Placement } from './programs/placement.ts';
import { hasPath, hasWhole, planChecks, type Selection } from './selection.ts';
import type { Subject } from './subject.ts';

export interface Step {
  rule: string;
  runs: boolean;
  reason: string;
  command?: string[];
  /** For a program that runs. */
  where?: Placement['where'];
  why?: string;
}

const concern = (files: string[]): string => `${plural(files.length, 'file')}: ${someOf(files)}`;

function ruleSteps(subject: Subject, bundle: Bundle, selection: Selection): Step[] {
  const { change, messages = [] } = subject;
  const rules = fileRules(bundle, selection.only);
  const seen = new Map<string, string[]>();
  for (const { path } of change.files.filter((file) => isRegular(file) && hasPath(selection, file.path)))
    for (const { rule } of rules.select(path)) {
      if (!seen.has(rule.id)) seen.set(rule.id, []);
      seen.get(rule.id)?.push(path);
    }
  const isFirst = hasWhole(selection, 0);
  const steps = selectedRules(bundle, selection).flatMap(({ rule }): Step[] => {
    const [id, file, project, message] = [rule.id, 'file' in rule, 'project' in rule, 'message' in rule];
    const files = seen.get(id);
    const reasons = [
      files && concern(files),
      project && isFirst && change.files.length + change.deleted.length > 0 && 'the change as a whole',
      message && isFirst && messages.length > 0 && plural(messages.length, 'commit message'),
    ].filter(Boolean);
    const idle = file || project ? 'no changed file concerns it' : 'there is no commit message';
    return file || project || message
      ? [{ rule: id, runs: reasons.length > 0, reason: reasons.join('; ') || idle }]
      : [];
  });
  if (!bundle.rules[FRESHNESS] || selection.only?.(FRESHNESS) === false) return steps;
  const runs = isFirst && concernsGenerated(subject, bundle);
  return [...steps, { rule: FRESHNESS, runs, reason: `${runs ? 'a' : 'no'} source or generated file changed` }];
}

function programSteps(subject: Subject, bundle: Bundle, selection: Selection): Step[] {
  const disk = new Disk(subject);
  return planChecks(subject, bundle, selection).map((planned): Step => {
    const { check, files, skipped } = planned;
    const [rule, command] = [check.id, check.run ?? check.fix];
    if (skipped) return { rule, runs: false, reason: skipped, command };
    const { where, reason: why } = placementOf(programOf(planned, subject, bundle), subject, disk);
    const reason = `${check.scope === 'project' ? 'the whole project, because of ' : ''}${concern(files)}`;
    return { rule, runs: true, reason, command, where, why };
  });
}

function reviewSteps(subject: Subject, bundle: Bundle, selection: Selection): Step[] {
  if (!bundle.review || (selection.only && !selection.reviews?.length)) return [];
  const skipped = reviewSkipped(subject, bundle, selection);
  return [{ rule: REVIEW, runs: !skipped, reason: skipped ?? 'last; "ethos review --dry-run" shows its requests' }];
}

/** Those that run come first. */
export function stepsOf(subject: Subject, bundle: Bundle, selection: Selection): Step[] {
  return [
    ...ruleSteps(subject, bundle, selection),
    ...programSteps(subject, bundle, selection),
    ...reviewSteps(subject, bundle, selection),
  ].sort((a, b) => Number(b.runs) - Number(a.runs));
}
