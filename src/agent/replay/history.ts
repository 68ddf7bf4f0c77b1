// Past calls, from transcripts and audit logs, as the events that a hook would have been given.
import fs from 'node:fs';
import path from 'node:path';
import { linesOf } from '../../audit/lines.ts';
import { isRecord, lastRecordOf } from '../../audit/read.ts';
import { AUDIT_VERSION, type DecisionEntry } from '../../audit/record.ts';
import { STATE_FOLDER, type Repository } from '../../git/repository.ts';
import { requireKnownVersion } from '../../model/errors.ts';
import type { ToolCall } from '../../model/tool-call.ts';
import { isKnown, UNKNOWN } from '../../model/unknown.ts';
import { escapeRegExp } from '../../system/text.ts';
import { isTable, parseJson, type Table } from '../../system/values.ts';
import type { Event } from '../../model/event.ts';
import { eventOf } from '../../providers/payloads.ts';
import { ENV_FILE, GIT_SHIM } from '../guard/rewrite.ts';
import { geminiStart, worktreeAt } from './find.ts';
import { callsIn, directoryIn, isTranscriptLine, MARKS, type Spoken } from '../../providers/codex/transcripts.ts';

export interface PastCall extends Event {
  provider?: string;
  time?: string;
  file: string;
  line: number;
  /** Some of its text was not kept. */
  isPartial: boolean;
}

const REMEMBERED_CALLS = 50_000;
const ENV_PREFIX = new RegExp(String.raw`^\. '[^\n]{0,4096}?/${STATE_FOLDER}/${ENV_FILE}'(?: --hooks)?; `);
const SHIM = new RegExp(
  String.raw`'/[^'\n]{0,4096}/${STATE_FOLDER}/${GIT_SHIM}'|(?<![\w./-])[\w./-]*/${STATE_FOLDER}/${GIT_SHIM}\b`,
  'g',
);

/** A transcript may hold a command as ethos rewrote it. */
function unrouted(call: ToolCall): ToolCall {
  if (call.kind !== 'shell' || !call.command.includes(STATE_FOLDER)) return call;
  return { ...call, command: call.command.replace(ENV_PREFIX, '').replace(SHIM, 'git') };
}

/** The log keeps no content, so of a file's change only the path can be judged. */
function loggedCall({ kind, command = '', targets = [], cut }: DecisionEntry): ToolCall {
  const [first = ''] = targets;
  if (kind === 'shell') return { kind, command: cut ? command.replace(/…$/, UNKNOWN) : command };
  if (kind === 'write') return { kind, path: first, content: UNKNOWN };
  if (kind === 'read') return { kind, paths: targets };
  if (kind === 'fetch') return { kind, urls: targets };
  if (kind === 'mcp') return { kind, name: first };
  if (kind === 'patch')
    return { kind, patch: targets.map((file) => `*** Update File: ${file}\n@@\n-${UNKNOWN}\n+${UNKNOWN}\n`).join('') };
  return first
    ? { kind: 'edit', path: first, replacements: [{ old: UNKNOWN, new: UNKNOWN, isAll: false }] }
    : { kind: 'other' };
}

export class History {
  /** Lines that might hold a call, and are not JSON. */
  unreadable = 0;
  /** The files in which no line is of a known format. */
  readonly foreign: string[] = [];
  private seen = [new Set<string>(), new Set<string>()] as const;
  private files = 0;

  constructor(private readonly repository: Repository) {}

  private isRepeat({ key }: Spoken): boolean {
    if (key === undefined) return false;
    if (this.seen.some((keys) => keys.has(key))) return true;
    if (this.seen[0].add(key).size >= REMEMBERED_CALLS) this.seen = [new Set(), this.seen[0]];
    return false;
  }

  /** A session from another checkout is read as if it had been started at this one's root. */
  private mover(start: string): (text: string) => string {
    if (worktreeAt(start, this.repository) || start.length < 2) return (text) => text;
    const inJson = (folder: string): string => JSON.stringify(folder).slice(1, -1);
    const pattern = new RegExp(`(?<![\\w.-])${escapeRegExp(inJson(start))}(?![\\w.-])`, 'g');
    return (text) => text.replace(pattern, () => inJson(this.repository.root));
  }

  private *linesIn(file: string): Generator<[number, Table]> {
    const descriptor = fs.openSync(file, 'r');
    let [number, isKnownFormat, isEmpty] = [0, false, true];
    try {
      for (const bytes of linesOf(descriptor, /^session-.*\.json$/.test(path.basename(file)))) {
        number += 1;
        const isLogged = bytes.toString('latin1', 0, 11) === '{"version":';
        const mayHold = isLogged || MARKS.some((mark) => bytes.includes(mark));
        if (!mayHold && isKnownFormat) continue;
        const text = bytes.toString().trim();
        const line = parseJson(text) ?? (isLogged ? lastRecordOf(text) : undefined);
        isEmpty &&= !text;
        if (!isTable(line)) this.unreadable += Number(mayHold);
        else {
          requireKnownVersion(file, isLogged && line.version, AUDIT_VERSION);
          isKnownFormat ||= isTranscriptLine(line) || isRecord(line);
          yield [number, line];
        }
      }
      if (!isKnownFormat && !isEmpty) this.foreign.push(file);
    } finally {
      fs.closeSync(descriptor);
    }
  }

  *callsOf(file: string): Generator<PastCall> {
    const { root } = this.repository;
    const name = String((this.files += 1));
    let folder = geminiStart(file);
    let move = folder === undefined ? undefined : this.mover(folder);
    for (const [number, line] of this.linesIn(file)) {
      if (isRecord(line)) {
        if (line.type !== 'decision' || line.hook === 'after-tool') continue;
        const call = loggedCall(line);
        const isPartial = line.cut === true || call.kind === 'patch' || 'path' in call;
        yield {
          file,
          line: number,
          provider: line.provider,
          time: line.time,
          cwd: path.resolve(root, line.cwd ?? ''),
          call,
          isPartial,
        };
        continue;
      }
      folder = directoryIn(line) ?? folder;
      if (folder !== undefined) move ??= this.mover(folder);
      for (const spoken of callsIn(line, name)) {
        if (this.isRepeat(spoken)) continue;
        const { provider, time, tool } = spoken;
        const text = JSON.stringify({ cwd: spoken.cwd ?? folder, input: spoken.input });
        const payload = JSON.parse(move?.(text) ?? text) as { input: Table };
        const { cwd, call } = eventOf({ moment: 'before', eventName: '', tool, input: payload.input, payload }, root);
        if (call.kind !== 'other')
          yield { file, line: number, provider, time, cwd, call: unrouted(call), isPartial: !isKnown(text) };
      }
    }
  }
}
