// Prints what the gate found, with the lines that it judged and a log of what does not fit.
import path from 'node:path';
import { storeOutput } from '../../audit/outputs.ts';
import type { Fixing } from '../../gate/fix/fix.ts';
import type { Verdict } from '../../gate/gate.ts';
import type { Subject } from '../../gate/subject.ts';
import { askGit, linesOf } from '../../git/run.ts';
import { quotedLines, readFromTree } from '../../git/trees.ts';
import type { Bundle } from '../../model/bundle.ts';
import type { ExitCode } from '../../model/errors.ts';
import { reportOf, type Finding, type Report } from '../../model/finding.ts';
import { formatReport } from '../../report/format.ts';
import { RULES } from '../../rules/registry.ts';
import { lstatIfExists } from '../../system/files.ts';
import { looseText, shellQuote, someOf } from '../../system/text.ts';
import { uniqueBy } from '../../system/values.ts';
import { LEFT_OUT } from '../../tools/output.ts';
import { printReport } from './print-report.ts';

const MOST_IN_A_HOOK = 30;
/** Reading a file from git takes a process. */
const MOST_QUOTED_FILES = 30;

export interface Presentation {
  root: string;
  /** Absent when the findings come from several. */
  subject?: Subject;
  fixing?: Fixing;
  notes?: string[];
  format?: string;
  isHook?: boolean;
}

function storedLines({ root, subject }: Presentation): (finding: Finding) => string | undefined {
  const texts = new Map<string, string[] | undefined>();
  return ({ file, line, commit }) => {
    const tree = commit ?? (subject?.at === 'index' ? '' : subject?.head);
    if (!file || !line || tree === undefined) return undefined;
    const key = `${tree}:${file}`;
    if (!texts.has(key) && texts.size < MOST_QUOTED_FILES) {
      const bytes = readFromTree(root, tree, file);
      texts.set(key, looseText(bytes)?.split(/\r?\n/));
    }
    return texts.get(key)?.[line - 1];
  };
}

/** A person who has already repaired the file on the disk would otherwise look for the fault in vain. */
function unstagedNotes({ repository: { root }, change }: Subject, findings: Finding[]): string[] {
  const cited = new Set(findings.map(({ file }) => file));
  const files = change.files.filter(
    (file) => cited.has(file.path) && lstatIfExists(path.join(root, file.path))?.isFile(),
  );
  if (files.length === 0) return [];
  const onDisk = linesOf(
    askGit(root, ['hash-object', '--stdin-paths'], { input: quotedLines(files.map((file) => file.path)) }),
  );
  const edited = files.filter(({ oid }, index) => (onDisk[index] ?? oid) !== oid).map((file) => file.path);
  if (edited.length === 0) return [];
  const command = edited.length <= 3 ? `git add -- ${edited.map(shellQuote).join(' ')}` : 'git add';
  return [
    `The staged version was checked, and the disk differs for ${someOf(edited)}. If it is fixed there, run: ${command}`,
  ];
}

function fixNotes(
  { findings }: Verdict,
  bundle: Bundle,
  { subject, fixing }: Presentation,
  fixable: Set<string>,
): string[] {
  if (fixing || !subject || subject.at === 'commit') return [];
  const ids = new Set([...fixable, ...bundle.checks.flatMap(({ id, fix }) => (fix ? id : []))]);
  const command = subject.isWhole
    ? 'check the same files with --fix'
    : `ethos check${subject.at === 'index' ? ' --staged' : ''} --fix`;
  return findings.some(({ rule }) => ids.has(rule)) ? [`A fixer may repair some of this: ${command}`] : [];
}

async function logOf(report: Report, { outputs }: Verdict, { principles }: Bundle): Promise<string> {
  const printed = outputs.filter(({ output }) => output.trim()).map(({ id, output }) => `\n== ${id}\n${output}`);
  return [await formatReport(report, 'human', { principles }), ...printed].join('');
}

export function verdictReport(verdict: Verdict, bundle: Bundle, presentation: Presentation): Report {
  const { subject, fixing } = presentation;
  const { findings } = verdict;
  const fixable = new Set(RULES.flatMap((rule) => ('fix' in rule ? rule.id : [])));
  const notes = [
    ...(fixing?.notes ?? []),
    ...(subject?.at === 'index' ? unstagedNotes(subject, findings) : []),
    ...fixNotes(verdict, bundle, presentation, fixable),
    ...(verdict.notes ?? []),
    ...(presentation.notes ?? []),
  ];
  const unchecked = [...(fixing?.unchecked ?? []), ...verdict.unchecked];
  const distinct = uniqueBy(unchecked, (each) => `${each.rule}\0${each.file}\0${each.message}`);
  return { ...reportOf(findings, distinct), fixed: fixing?.fixed, notes };
}

export async function printVerdict(verdict: Verdict, bundle: Bundle, presentation: Presentation): Promise<ExitCode> {
  const { root, subject, format, isHook } = presentation;
  const report = verdictReport(verdict, bundle, presentation);
  const { findings, unchecked = [], notes = [] } = report;
  const isCapped = isHook === true && findings.length > MOST_IN_A_HOOK;
  const isCut = [...findings.map(({ output }) => output), ...unchecked.map(({ message }) => message)].some((text) =>
    text?.includes(LEFT_OUT),
  );
  const log = isCapped || isCut ? storeOutput(root, await logOf(report, verdict, bundle)) : undefined;
  if (log && !isCapped) notes.push(`The whole output is in ${log}.`);
  return printReport(report, bundle, format, {
    root,
    lineOf: subject?.at === 'disk' ? undefined : storedLines(presentation),
    cap: log && isCapped ? { most: MOST_IN_A_HOOK, log } : undefined,
  });
}
