// The answer to each event but the one before a tool.
import fs from 'node:fs';
import path from 'node:path';
import { orWithout } from '../../system/files.ts';
import type { Table } from '../../system/values.ts';
import type { Event } from '../../model/event.ts';
import { textAt } from '../../providers/request.ts';
import { ofKind, type Recorded } from './journal.ts';
import {
  baselineFile,
  hasLostEntries,
  CONTINUATION,
  needsBaseline,
  needsJournal,
  REFUSAL_MARK,
  STOP_GATE,
  type Visit,
} from './visit.ts';

/** `context` is for the model. `answer` is the whole answer. */
export interface Reply {
  context?: string[];
  answer?: Table;
}

const resume = async (visit: Visit): Promise<string[]> =>
  CONTINUATION in visit.bundle.rules && !visit.journal.subagent
    ? (await import('./continuation.ts')).takeDigest(visit)
    : [];

/** Not every provider starts a session again after compacting it, and then the next event brings the digest. */
async function owedDigest(visit: Visit, recent: Recorded[]): Promise<string[]> {
  const last = recent.findLast(({ kind }) => kind === 'compacted' || kind === 'resumed');
  return last?.kind === 'compacted' ? resume(visit) : [];
}

/** Between turns the files are the user's. */
function dropBaselines({ journal: { folder } }: Visit): void {
  for (const name of orWithout(() => fs.readdirSync(folder)) ?? [])
    if (name.startsWith('baseline-')) orWithout(() => fs.rmSync(path.join(folder, name), { recursive: true }));
}

async function onPrompt(visit: Visit): Promise<Reply> {
  const { request, journal, bundle, workspace } = visit;
  if (!journal.isKept) return {};
  const prompt = textAt(request.payload, 'prompt') ?? '';
  const recent = journal.recent();
  const context = await owedDigest(visit, recent);
  const isEcho = prompt.includes(REFUSAL_MARK) && ofKind(recent, 'stop').at(-1)?.isRefused === true;
  if (!isEcho && !prompt.startsWith('<task-notification>')) {
    journal.add({
      kind: 'prompt',
      text: CONTINUATION in bundle.rules ? (await import('./task.ts')).taskOf(prompt) : '',
    });
    if (!journal.subagent) dropBaselines(visit);
    (await import('./expiry.ts')).removeExpired(workspace);
  }
  if (needsBaseline(bundle) && !fs.existsSync(baselineFile(visit))) (await import('./baseline.ts')).takeBaseline(visit);
  return { context };
}

async function onStop(visit: Visit): Promise<Reply> {
  const settings = visit.bundle.rules[STOP_GATE];
  const entries = settings ? visit.journal.everyones() : [];
  const at = entries.findLastIndex(({ kind }) => kind === 'stop');
  const hasWorked = entries.slice(at + 1).some((entry) => 'mayWrite' in entry || 'isEdit' in entry);
  const isDue = settings && (hasWorked || ofKind(entries, 'stop').at(-1)?.isRefused || hasLostEntries(visit, entries));
  const { refusal, notice } = isDue
    ? await (await import('./stop.ts')).stopGate(visit, settings, entries, hasWorked)
    : {};
  if (refusal) return { answer: { decision: 'block', reason: refusal } };
  dropBaselines(visit);
  return notice ? { answer: { systemMessage: notice } } : {};
}

export async function replyTo(visit: Visit, event: Event): Promise<Reply> {
  const { request, journal, bundle } = visit;
  if (!needsJournal(bundle)) return {};
  switch (request.moment) {
    case 'after': {
      const recent = journal.recent();
      const lines = await (await import('./after.ts')).afterTool(visit, event, recent);
      return { context: [...lines, ...(await owedDigest(visit, recent))] };
    }
    case 'prompt':
      return onPrompt(visit);
    case 'stop':
      return onStop(visit);
    case 'compact':
      if (CONTINUATION in bundle.rules && !journal.subagent) (await import('./continuation.ts')).storeDigest(visit);
      return {};
    case 'resume':
      return { context: await resume(visit) };
    default:
      return {};
  }
}
