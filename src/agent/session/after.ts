// After a tool: records the step, and gathers what the model should know. Mostly that is nothing, and nothing more is loaded.
import fs from 'node:fs';
import path from 'node:path';
import { recordDecision } from '../../audit/write.ts';
import type { Event, ToolResult } from '../../model/event.ts';
import { isFileTool, targetsOf } from '../../model/tool-call.ts';
import { isInside, ignoringIoErrors, relativePath, resolveLinks } from '../../system/files.ts';
import { redact } from '../../system/secrets.ts';
import { someOf } from '../../system/text.ts';
import { unique } from '../../system/values.ts';
import { wordingOf } from '../guard/wording.ts';
import { fingerprint, ofKind, sincePrompt, type Recorded, type Start, type Step } from './journal.ts';
import { noteStep } from './loops.ts';
import { callKey, intentKey, isPolling, outputOf } from './steps.ts';
import { FEEDBACK, LOOP_GUARD, OWN_TESTS, type Visit } from './visit.ts';

const MOST_COMPARED_BYTES = 256 << 10;

/** A word by which a command may be one that prints diagnostics. */
const CHECKING_COMMAND =
  /lint|test|check|commit|push|build|verify|ruff|mypy|pyright|vulture|biome|tsc\b|\b(?:vet|make|just|task|tox|nox|run|ci|npm|pnpm|yarn)\b/;
/** Every diagnostic has a line number, in one of these forms. */
const LINE_NUMBER = /\w:\d|\(\d+,\d|^ +\d+:\d| line \d|"(?:line|row|location|range|pos|Pos|startLine)\w*" ?:|line=\d/m;
const TEST_COMMAND = /test|spec\b|\b(?:jest|mocha|tox|nox)\b/;
const TEST_FILE = /(?:^|\/)(?:tests?|__tests__|spec)\/|(?:^|\/)test_[^/]*$|[._](?:test|spec)\.\w+$/;

/** For a call whose start was not recorded. */
function filesNamed({ cwd, call }: Event, root: string): string[] {
  return targetsOf(call)
    .slice(0, 50)
    .map((file) => resolveLinks(path.resolve(cwd, file)))
    .flatMap((file) => (isInside(file, root) ? redact(relativePath(root, file)) : []));
}

/** Only for a call that wrote a single small file. */
function contentFingerprint(root: string, files: string[]): string | undefined {
  const [file] = files.map((name) => path.join(root, name));
  const stat = file && files.length === 1 ? ignoringIoErrors(() => fs.statSync(file)) : undefined;
  if (!file || !stat?.isFile() || stat.size > MOST_COMPARED_BYTES) return undefined;
  return ignoringIoErrors(() => fingerprint(fs.readFileSync(file, 'latin1')));
}

async function ownTestsNote({ journal }: Visit): Promise<string[]> {
  const written = ofKind(sincePrompt(journal.all()), 'step').flatMap(({ files = [] }) => files);
  const { Memory, safeLine } = await import('./advice.ts');
  const memory = new Memory(journal);
  const tests = unique(written).filter((file) => TEST_FILE.test(file) && !memory.has(`test ${file}`));
  for (const file of tests) memory.add(`test ${file}`);
  memory.save();
  const lead = `ethos: you wrote ${safeLine(someOf(tests))} in this turn, so this result is no independent evidence.`;
  return tests.length > 0 ? [`${lead} Say so when you report it. [${OWN_TESTS}]`] : [];
}

function filesWritten(event: Event, { isFailed }: ToolResult, root: string, start?: Start): string[] {
  if (!isFileTool(event.call)) return start?.files ?? [];
  return isFailed ? [] : (start?.files ?? filesNamed(event, root));
}

function mayHaveWritten({ call }: Event, { isFailed }: ToolResult, start?: Start): boolean | undefined {
  if (isFileTool(call)) return !isFailed;
  return start ? start.mayWrite : call.kind === 'shell' || call.kind === 'mcp';
}

function recordStep(
  visit: Visit,
  event: Event,
  result: ToolResult,
  recent: Recorded[],
  start?: Start,
): { step: Step; warning?: string } {
  const { request, journal, bundle, workspace } = visit;
  const { call } = event;
  const { isFailed } = result;
  const writesFiles = isFileTool(call);
  const files = filesWritten(event, result, workspace.root, start);
  const step: Step = {
    kind: 'step',
    call: start?.call ?? callKey(request, event),
    intent: intentKey(request, event),
    ...outputOf(writesFiles && !isFailed ? '' : result.output, isFailed),
    isFailed: isFailed || undefined,
    mayWrite: mayHaveWritten(event, result, start) || undefined,
    files: files.length > 0 ? files : undefined,
    content: writesFiles ? contentFingerprint(workspace.root, files) : undefined,
  };
  const loops = noteStep(journal, recent, bundle.rules[LOOP_GUARD], step, {
    // A tool that ethos does not know may have had a subagent make an edit.
    isEdit: writesFiles || call.kind === 'other' ? !isFailed : start?.isEdit,
    isPolling: !writesFiles && isPolling(request, event, isFailed),
  });
  if (loops.length > 0) recordDecision(visit.origin, event, { verdict: 'allow', findings: loops });
  return { step, warning: wordingOf(loops, bundle) };
}

/** The lines for the model. */
export async function afterTool(visit: Visit, event: Event, recent: Recorded[]): Promise<string[]> {
  const { request, provider, bundle } = visit;
  const { call, cwd } = event;
  const result = provider.payloads.resultOf(request.payload);
  const key = callKey(request, event);
  const start = ofKind(recent, 'start').findLast(({ call: own, routed }) => key === own || key === routed);
  const { step, warning } = recordStep(visit, event, result, recent, start);

  const lines = warning ? [warning] : [];
  const feedback = bundle.rules[FEEDBACK];
  const command = call.kind === 'shell' && step.mayWrite ? call.command : '';
  if (feedback && step.files && !start?.isExcepted) {
    const { editFeedback } = await import('./feedback.ts');
    lines.push(...(await editFeedback(visit, feedback, step.files, start?.isJudged)));
  }
  if (feedback && CHECKING_COMMAND.test(command) && LINE_NUMBER.test(result.output)) {
    const { outputFeedback } = await import('./feedback.ts');
    lines.push(...(await outputFeedback(visit, command, cwd, result.output)));
  }
  if (OWN_TESTS in bundle.rules && TEST_COMMAND.test(command) && !step.files)
    lines.push(...(await ownTestsNote(visit)));
  return lines;
}
