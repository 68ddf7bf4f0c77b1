// Reads the audit log, oldest record first. A line that is torn or has the wrong shape is counted and passed over.
import fs from 'node:fs';
import path from 'node:path';
import { requireKnownVersion } from '../model/errors.ts';
import { errorCode, listIfExists, lstatIfExists, resolveLinks } from '../system/files.ts';
import { isList, isTable, parseJson } from '../system/values.ts';
import { CURRENT_FILE, LOG_FOLDER } from './folder.ts';
import { linesOf } from './lines.ts';
import { AUDIT_VERSION, type AuditRecord, type RuleCount } from './record.ts';

type Test = (value: unknown) => boolean;

const text: Test = (value) => typeof value === 'string';
const amount: Test = (value) => Number.isFinite(value) && Number(value) >= 0;
const time: Test = (value) => typeof value === 'string' && /^\d{4}-\d\d-\d\dT/.test(value) && Date.parse(value) >= 0;
const maybe =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    isList(value) && value.every(test);
function shape(fields: Record<string, Test>): Test {
  const tests = Object.entries(fields);
  return (value) => isTable(value) && tests.every(([key, test]) => test(value[key]));
}

const texts = maybe(listOf(text));
const finding = shape({ rule: text, severity: text, count: amount, message: text, principle_ids: texts });
const run = { time, outcome: text, hook: text, ms: amount, provider: maybe(text), findings: maybe(listOf(finding)) };
const SHAPES = new Map<unknown, Test>([
  ['decision', shape({ ...run, kind: text, command: maybe(text), targets: texts, cwd: maybe(text) })],
  ['gate', shape({ ...run, unchecked: texts, programs: maybe(listOf(shape({ id: text, ms: amount }))) })],
  ['exception', shape({ time, outcome: text, id: text, subject: text, rules: listOf(text) })],
]);

export const isRecord = (value: unknown): value is AuditRecord =>
  isTable(value) && value.version === AUDIT_VERSION && SHAPES.get(value.type)?.(value) === true;

/** A torn line has no end, so the next record follows on the same line. Inside a record, these quotes would be escaped. */
const START = '{"version":';
export const lastRecordOf = (line: string): unknown => parseJson(line.slice(Math.max(0, line.lastIndexOf(START))));

/** The files of one working tree's log. */
export function logFiles(root: string): string[] {
  const folder = path.join(root, LOG_FOLDER);
  if (resolveLinks(folder) !== folder) return [];
  const older = listIfExists(folder).filter((name) => name.endsWith('.jsonl') && name !== CURRENT_FILE);
  return [...older, CURRENT_FILE]
    .map((name) => path.join(folder, name))
    .filter((file) => lstatIfExists(file)?.isFile());
}

/** All at once, since a hook may rename or remove one while the others are read. */
function openAll(files: string[]): { file: string; descriptor: number }[] {
  return files.flatMap((file) => {
    try {
      return { file, descriptor: fs.openSync(file, 'r') };
    } catch (error) {
      if (errorCode(error) !== 'ENOENT') throw error;
      return [];
    }
  });
}

export class AuditLog {
  /** The lines passed over so far. */
  unreadable = 0;

  constructor(private readonly root: string) {}

  *records(): Generator<AuditRecord> {
    const opened = openAll(logFiles(this.root));
    try {
      for (const { file, descriptor } of opened) {
        for (const bytes of linesOf(descriptor)) {
          const line = bytes.toString().trim();
          const value = lastRecordOf(line);
          requireKnownVersion(file, isTable(value) && value.version, AUDIT_VERSION);
          const isGood = isRecord(value);
          if (line && (!isGood || line.lastIndexOf(START) > 0)) this.unreadable += 1;
          if (isGood) yield value;
        }
      }
    } finally {
      for (const { descriptor } of opened) fs.closeSync(descriptor);
    }
  }
}

export const findingsIn = (record: AuditRecord): RuleCount[] => (record.type !== 'exception' && record.findings) || [];

/** The command, the call's targets, or what ran. */
export function subjectOf(record: AuditRecord): string {
  if (record.type === 'exception') return record.subject;
  if (record.type === 'gate') return record.hook;
  return record.command ?? `${record.kind} ${record.targets?.join(', ') ?? ''}`;
}
