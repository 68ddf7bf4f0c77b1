// Drops the diagnostics that a program also gives for the tree before the change.
import path from 'node:path';
import type { Change } from '../../git/changes.ts';
import type { Finding } from '../../model/finding.ts';
import { lstatIfExists, readIfExists } from '../../system/files.ts';
import { decodeLoosely } from '../../system/text.ts';
import { groupBy, unique } from '../../system/values.ts';
import type { Adapter, Place } from '../../tools/adapter.ts';
import { withoutEarlier } from '../file-rules.ts';
import type { PlannedCheck } from '../selection.ts';

export const isDiagnostic = ({ tool, file }: Finding): boolean => tool !== undefined && file !== undefined;

interface Identified {
  finding: Finding;
  identity: string;
  /** The file, the code and the text of the line. */
  spot: string;
  /** The message without positions and the file's name. */
  words: string;
}

/** Identities that stay the same when lines move or the file gets another name. */
function identified(findings: Finding[], { directory }: Place, nameOf: (file: string) => string): Identified[] {
  const texts = new Map<string, string[]>();
  return findings.map((finding) => {
    const { file = '', line = 0, code, message } = finding;
    const real = path.join(directory, file);
    const bytes = texts.has(file) || !lstatIfExists(real)?.isFile() ? undefined : readIfExists(real);
    if (bytes) texts.set(file, decodeLoosely(bytes)?.text.split('\n') ?? []);
    const words = message
      .replace(/\b(?:lines?|col(?:umn)?) \d+|:\d+(?::\d+)?\b/g, '')
      .replaceAll(path.parse(file).name, '');
    const source = texts.get(file)?.[line - 1]?.replace(/\s+/g, '');
    const spot = code && source ? [nameOf(file), code, source].join('\0') : '';
    return { finding, identity: [nameOf(file), code, words, source].join('\0'), spot, words };
  });
}

/** "too complex (16 > 10)" is worse than "too complex (15 > 10)". */
function hasGrown(now: string, before: string): boolean {
  if (now.replace(/\b\d+\b/g, '') !== before.replace(/\b\d+\b/g, '')) return false;
  const earlier = before.match(/\b\d+\b/g) ?? [];
  return (now.match(/\b\d+\b/g) ?? []).some((number, index) => Number(number) > Number(earlier[index]));
}

/** A message also changes with what it quotes, such as a folder, a type or a count. Each one that went excuses one that came. */
function withoutReworded(came: Identified[], went: Identified[]): Identified[] {
  const excuses = groupBy(went, ({ spot }) => spot);
  return came.filter(({ spot, words }) => {
    const excuse = spot ? excuses.get(spot)?.shift() : undefined;
    return !excuse || hasGrown(words, excuse.words);
  });
}

export interface Comparison {
  planned: PlannedCheck;
  adapter: Adapter;
  change: Change;
  now: Place;
  before: Place;
}

/** Where the program cannot judge the earlier tree, nothing is excused. */
export async function newDiagnostics(findings: Finding[], comparison: Comparison): Promise<Finding[]> {
  const { planned, adapter, change, now, before } = comparison;
  const exists = (file: string): boolean => lstatIfExists(path.join(before.directory, file))?.isFile() === true;
  const renamed = new Map(
    change.files.map((file) => [file.path, file.before.map((old) => old.path).find(exists) ?? file.path]),
  );
  const oldName = (file: string): string => renamed.get(file) ?? file;
  const cited = findings.filter(isDiagnostic).flatMap(({ file }) => file ?? []);
  const asked = planned.check.scope === 'project' ? [...planned.files, ...cited] : cited;
  const files = unique(asked.map(oldName)).filter(exists);
  if (!cited.map(oldName).some(exists)) return findings;

  const earlier = (await adapter.inspect?.(files, before))?.findings.filter(isDiagnostic) ?? [];
  const present = identified(findings.filter(isDiagnostic), now, oldName);
  const past = identified(earlier, before, (file) => file);
  const kept = withoutReworded(withoutEarlier(present, past), withoutEarlier(past, present));
  return [...kept.map(({ finding }) => finding), ...findings.filter((finding) => !isDiagnostic(finding))];
}
