// Judges past calls, and keeps counts and a few examples for each rule.
import { isNamedBy } from '../../audit/filter.ts';
import { safeText } from '../../audit/record.ts';
import type { Repository } from '../../git/repository.ts';
import type { Bundle } from '../../model/bundle.ts';
import { messageOf } from '../../model/errors.ts';
import type { Finding } from '../../model/finding.ts';
import { summariseToolCall, type ToolCall } from '../../model/tool-call.ts';
import { shown } from '../../model/unknown.ts';
import { sha256 } from '../../system/builtins.ts';
import { compareText } from '../../system/values.ts';
import { evaluate } from '../guard/judge.ts';
import { worktreeAt } from './find.ts';
import type { PastCall } from './history.ts';

export interface RuleTally {
  rule: string;
  outcome: 'deny' | 'warn';
  calls: number;
  principle_ids?: string[];
  examples: { time?: string; provider?: string; call: string; message: string; source: string }[];
}

const REMEMBERED_CALLS = 5000;

/** The text that the call puts into files, and the text that it takes out. */
function changedText(call: ToolCall): { added: string; removed?: string } {
  switch (call.kind) {
    case 'shell':
      return { added: call.command };
    case 'write':
      return { added: call.content };
    case 'edit':
      return {
        added: call.replacements.map((each) => each.new).join('\n'),
        removed: call.replacements.map((each) => each.old).join('\n'),
      };
    case 'patch':
      return { added: call.patch.match(/^\+.*/gm)?.join('\n') ?? '', removed: call.patch.match(/^-.*/gm)?.join('\n') };
    default:
      return { added: '' };
  }
}

/** Today's file may still hold what the call put there, and then it would pass for an old finding. */
function linesWrittenBy(call: ToolCall): (line: string) => boolean {
  const { added, removed = '' } = changedText(call);
  return (line) => line !== '' && added.includes(line) && !removed.includes(line);
}

/** A copy, since a slice would keep the whole of a long text alive. */
const excerptOf = (text: string): string => Buffer.from(safeText(shown(text.slice(0, 10_000)))).toString();

export class Tally {
  readonly counts = { calls: 0, denied: 0, warned: 0, partial: 0, unchecked: 0 };
  /** Why the first of the unchecked calls could not be judged. */
  failure?: string;
  private readonly byRule = new Map<string, RuleTally>();
  private readonly findingsByCall = new Map<string, Finding[]>();

  constructor(
    private readonly repository: Repository,
    private readonly bundle: Bundle,
    private readonly options: { rule?: string; examples: number },
  ) {}

  /** One finding for each rule and severity. Agents repeat themselves, and some rules have to ask git. */
  private async findingsOf({ cwd, call }: PastCall): Promise<Finding[]> {
    const key = sha256(JSON.stringify([cwd, call]));
    const known = this.findingsByCall.get(key);
    if (known) return known;
    const workspace = worktreeAt(cwd, this.repository) ?? this.repository;
    const all = (await evaluate({ cwd, call, wrote: linesWrittenBy(call) }, workspace, this.bundle)).findings;
    const { rule: name } = this.options;
    const findings = all
      .filter((each) => all.find(({ rule, severity }) => rule === each.rule && severity === each.severity) === each)
      .filter(({ rule, principle_ids }) => !name || isNamedBy(name, rule, principle_ids))
      .map(({ rule, severity, principle_ids, message }) => ({
        rule,
        severity,
        principle_ids,
        message: excerptOf(message),
      }));
    if (this.findingsByCall.size >= REMEMBERED_CALLS) this.findingsByCall.clear();
    this.findingsByCall.set(key, findings);
    return findings;
  }

  async add(past: PastCall): Promise<void> {
    const { counts } = this;
    const source = `${past.file}:${past.line}`;
    counts.calls += 1;
    if (past.isPartial) counts.partial += 1;
    const findings = await this.findingsOf(past).catch((error: unknown): Finding[] => {
      counts.unchecked += 1;
      this.failure ??= `${source}: ${messageOf(error)}`;
      return [];
    });
    if (findings.some(({ severity }) => severity === 'error')) counts.denied += 1;
    else if (findings.length > 0) counts.warned += 1;
    for (const { rule, severity, principle_ids, message } of findings) {
      const outcome = severity === 'error' ? 'deny' : 'warn';
      const row: RuleTally = this.byRule.get(outcome + rule) ?? {
        rule,
        outcome,
        calls: 0,
        principle_ids,
        examples: [],
      };
      this.byRule.set(outcome + rule, row);
      row.calls += 1;
      if (row.examples.length >= this.options.examples) continue;
      const call = excerptOf(summariseToolCall(past.call));
      if (row.examples.every((example) => example.call !== call))
        row.examples.push({ time: past.time, provider: past.provider, call, message, source });
    }
  }

  get rules(): RuleTally[] {
    return [...this.byRule.values()].sort((a, b) => compareText(a.outcome, b.outcome) || b.calls - a.calls);
  }
}
