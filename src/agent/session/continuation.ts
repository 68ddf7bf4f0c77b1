// A digest of the conversation, stored before it is compacted and handed back when it goes on.
import fs from 'node:fs';
import path from 'node:path';
import { stateDirectory } from '../../git/repository.ts';
import { textAt } from '../../providers/request.ts';
import { readCacheFile, readUnsummedFile, writeCacheFile } from '../../system/cache-file.ts';
import { ignoringIoErrors } from '../../system/files.ts';
import { someOf } from '../../system/text.ts';
import { isListOfStrings, unique, type Table } from '../../system/values.ts';
import { safeLine } from './advice.ts';
import { CONTINUATIONS, LIFETIME_MS } from './expiry.ts';
import { ofKind, type Recorded } from './journal.ts';
import { taskInTranscript } from './task.ts';
import type { Visit } from './visit.ts';

interface Digest {
  version: 1;
  captured_at_utc: string;
  /** The first prompt, and the latest ones. */
  task: string[];
  files: string[];
  findings: string[];
  denials: string[];
}

const isDigest = ({ task, files, findings, denials }: Table): boolean =>
  [task, files, findings, denials].every(isListOfStrings);

const fileOf = ({ workspace, journal }: Visit): string =>
  path.join(stateDirectory(workspace), CONTINUATIONS, `${journal.name}.json`);

/** A later edit of a file has either repaired its findings or recorded them again. */
function openFindings(entries: Recorded[]): string[] {
  let open: Recorded<'findings'>[] = [];
  for (const entry of entries) {
    if (entry.kind === 'findings') open = entry.files ? [...open, entry] : [entry];
    if (entry.kind !== 'step' || !entry.files) continue;
    const edited = entry.files;
    const isStale = (line: string): boolean => edited.some((file) => line.startsWith(`${file}:`));
    open = open
      .filter(({ files }) => !files?.every((file) => edited.includes(file)))
      .map((each) => ({ ...each, open: each.open.filter((line) => !isStale(line)) }));
  }
  return unique(open.flatMap((each) => each.open));
}

function digestOf({ workspace, journal, request }: Visit): Digest {
  const isLive = ({ time }: Recorded): boolean => workspace.invocation.clock.now() - time < LIFETIME_MS;
  const entries = journal.withSubagents().filter(isLive);
  const prompts = ofKind(journal.all().filter(isLive), 'prompt').map(({ text }) => text);
  if (prompts.length === 0) prompts.push(taskInTranscript(textAt(request.payload, 'transcript_path')));
  const files = ofKind(entries, 'step').flatMap((step) => step.files ?? []);
  return {
    version: 1,
    captured_at_utc: new Date(workspace.invocation.clock.now()).toISOString(),
    task: unique([...prompts.slice(0, 1), ...prompts.slice(-2)]).filter(Boolean),
    files: unique(files.reverse())
      .slice(0, 30)
      .map((file) => safeLine(file, 100)),
    findings: openFindings(entries).slice(-6),
    denials: unique(ofKind(entries, 'denial').map(({ text }) => text)).slice(-4),
  };
}

export function storeDigest(visit: Visit): void {
  if (!visit.journal.add({ kind: 'compacted' })) return;
  writeCacheFile(fileOf(visit), digestOf(visit), 0o600);
}

/** Where no digest was stored, as when a closed conversation is resumed, the journal gives one. */
export function takeDigest(visit: Visit): string[] {
  const stored = readCacheFile<Digest>(fileOf(visit), 1) ?? readUnsummedFile<Digest>(fileOf(visit), 1, isDigest);
  const isFresh =
    stored !== undefined && visit.workspace.invocation.clock.now() - Date.parse(stored.captured_at_utc) < LIFETIME_MS;
  const { task, files, findings, denials } = isFresh ? stored : digestOf(visit);
  ignoringIoErrors(() => fs.rmSync(fileOf(visit), { force: true, recursive: true }));
  visit.journal.add({ kind: 'resumed' });
  const section = (title: string, items: string[]): string[] =>
    items.length > 0 ? [title, ...items.map((item) => `- ${item}`)] : [];
  const lines = [
    ...section('The user asked, the latest last:', task),
    ...section('Open findings:', findings),
    ...section('Denied, so do not try these again:', denials),
    ...(files.length > 0 ? [`Files that you changed: ${someOf(files, 20)}`] : []),
  ];
  const lead = 'ethos: notes from earlier in this conversation. Look at the repository before you rely on them.';
  return lines.length > 0 ? [lead, ...lines] : [];
}
