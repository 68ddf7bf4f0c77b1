// Puts findings into words for the model: each thing once, and within what every provider passes on whole.
import { safeText } from '../../audit/record.ts';
import type { Bundle } from '../../model/bundle.ts';
import { principleLine, type Finding } from '../../model/finding.ts';
import { summariseToolCall, type ToolCall } from '../../model/tool-call.ts';
import { labelOf, linesOf } from '../../report/context.ts';
import { oneLine, printable } from '../../system/text.ts';
import { groupBy } from '../../system/values.ts';
import { denyingRules } from '../guard/wording.ts';
import { fingerprint, ofKind, type Journal } from './journal.ts';

const MOST_BYTES = 5000;
const MOST_OF_ONE_KIND = 5;
const MOST_OUTPUT_LINES = 15;

export const safeLine = (text: string, length = 300): string => printable(safeText(oneLine(text), length));

export function findingLine(finding: Finding): string {
  const { file, line, commit, message } = finding;
  const place = file ? `${file}${line ? `:${line}` : ''}: ` : '';
  return `${safeLine(place + message)}${commit ? ` (in commit ${commit.slice(0, 12)})` : ''} [${safeLine(labelOf(finding), 100)}]`;
}

export function denialText(call: ToolCall, findings: Finding[]): string {
  return `${safeLine(summariseToolCall(call), 160)} [${denyingRules(findings).slice(0, 3).join(', ')}]`;
}

/** Each stays the same when its line moves. */
function keysOf(findings: Finding[]): string[] {
  const counts = new Map<string, number>();
  return findings.map((finding) => {
    const kind = [labelOf(finding), finding.file, finding.message.replace(/\d+/g, '')].join('\0');
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return `${kind}\0${counts.get(kind)}`;
  });
}

export function noteSaid(journal: Journal, findings: Finding[]): void {
  journal.add({ kind: 'said', keys: keysOf(findings.slice(0, 3)).map(fingerprint) });
}

/** What this conversation has been told. Without a journal, that is nothing. */
export class Memory {
  private readonly said: Set<string>;
  private readonly added: string[] = [];

  constructor(private readonly journal?: Journal) {
    this.said = new Set(ofKind(journal?.all() ?? [], 'said').flatMap(({ keys }) => keys));
  }

  has(text: string): boolean {
    return this.said.has(fingerprint(text));
  }

  add(text: string): void {
    if (!this.has(text)) this.added.push(fingerprint(text));
    this.said.add(fingerprint(text));
  }

  save(): void {
    if (this.added.length > 0) this.journal?.add({ kind: 'said', keys: this.added.splice(0) });
  }
}

function adviceOf(finding: Finding, { principles }: Bundle): string[] {
  const { meaning, advice } = finding;
  return [
    meaning,
    principleLine(finding, principles),
    advice?.summary && `Fix: ${[advice.summary, ...(advice.steps ?? [])].join(' ')}`,
  ].flatMap((line) => (line ? `  ${safeLine(line, 600)}` : []));
}

type LinesFor = (group: Finding[], advice: string[]) => string[];

/** As many groups as there is room for. `linesFor` gives what stands above a group's advice. */
function describe(groups: Finding[][], bundle: Bundle, memory: Memory, linesFor: LinesFor): string[] {
  const lines: string[] = [];
  const errorsFirst = groups.toSorted(
    (a, b) => Number(b[0]?.severity === 'error') - Number(a[0]?.severity === 'error'),
  );
  for (const [index, group] of errorsFirst.entries()) {
    const advice = group.slice(0, 1).flatMap((first) => adviceOf(first, bundle).filter((line) => !memory.has(line)));
    const more = [...linesFor(group, advice), ...advice];
    if (lines.length > 0 && Buffer.byteLength([...lines, ...more].join('\n')) > MOST_BYTES)
      return [...lines, `…and ${groups.slice(index).length} more kinds. "ethos check" lists them.`];
    lines.push(...more);
    for (const line of advice) memory.add(line);
  }
  return lines;
}

const byLabel = (findings: Finding[]): Finding[][] => [...groupBy(findings, labelOf).values()];

export function findingLines(findings: Finding[], bundle: Bundle, memory = new Memory()): string[] {
  const keys = keysOf(findings);
  const fresh = findings.filter((_, index) => !memory.has(keys[index] ?? ''));
  for (const key of keys.slice(0, 500)) memory.add(key);
  return describe(byLabel(fresh), bundle, memory, (group) => [
    ...group.slice(0, MOST_OF_ONE_KIND).map((finding) => `- ${findingLine(finding)}`),
    ...(group.length > MOST_OF_ONE_KIND ? [`  …and ${group.length - MOST_OF_ONE_KIND} more like it.`] : []),
    ...linesOf(group[0]?.output)
      .slice(-MOST_OUTPUT_LINES)
      .map((line) => `  | ${safeLine(line, 200)}`),
  ]);
}

/** For diagnostics that the model has just read: only the advice that is new to it. */
export function adviceLines(findings: Finding[], bundle: Bundle, memory: Memory): string[] {
  return describe(byLabel(findings), bundle, memory, (group, advice) =>
    advice.length > 0 ? group.slice(0, 1).map((finding) => `- ${findingLine(finding)}`) : [],
  );
}
