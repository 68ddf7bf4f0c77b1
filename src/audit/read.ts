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

const isText: Test = (value) => typeof value === 'string';
const isAmount: Test = (value) => Number.isFinite(value) && Number(value) >= 0;
const ISO_TIME = /^\d{4}-\d\d-\d\dT/;
const isTime: Test = (value) => typeof value === 'string' && ISO_TIME.test(value) && Date.parse(value) >= 0;

function optional(test: Test): Test {
  return (value) => value === undefined || test(value);
}

function listOf(test: Test): Test {
  return (value) => isList(value) && value.every(test);
}

function shape(fields: Record<string, Test>): Test {
  const tests = Object.entries(fields);
  return (value) => isTable(value) && tests.every(([key, test]) => test(value[key]));
}

const optionalText = optional(isText);
const optionalTexts = optional(listOf(isText));
const isRuleCount = shape({
  rule: isText,
  severity: isText,
  count: isAmount,
  message: isText,
  principle_ids: optionalTexts,
});
const isProgramTime = shape({ id: isText, ms: isAmount });
const RUN_FIELDS = {
  time: isTime,
  outcome: isText,
  hook: isText,
  ms: isAmount,
  provider: optionalText,
  findings: optional(listOf(isRuleCount)),
};
/** By a record's `type`. */
const SHAPES = new Map<unknown, Test>([
  [
    'decision',
    shape({ ...RUN_FIELDS, kind: isText, command: optionalText, targets: optionalTexts, cwd: optionalText }),
  ],
  ['gate', shape({ ...RUN_FIELDS, unchecked: optionalTexts, programs: optional(listOf(isProgramTime)) })],
  ['exception', shape({ time: isTime, outcome: isText, id: isText, subject: isText, rules: listOf(isText) })],
]);

export const isRecord = (value: unknown): value is AuditRecord =>
  isTable(value) && value.version === AUDIT_VERSION && SHAPES.get(value.type)?.(value) === true;

/**
 * A write that was cut short leaves no line break, so the next record follows on the same line:
 * `{"version":1,"ti{"version":1,"time":…}`. Inside a record's text, these quotes would be escaped.
 */
const RECORD_START = '{"version":';
export const lastRecordOf = (line: string): unknown =>
  parseJson(line.slice(Math.max(0, line.lastIndexOf(RECORD_START))));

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
          const isValid = isRecord(value);
          const startsWithTornRecord = line.lastIndexOf(RECORD_START) > 0;
          if (line && (!isValid || startsWithTornRecord)) this.unreadable += 1;
          if (isValid) yield value;
        }
      }
    } finally {
      for (const { descriptor } of opened) fs.closeSync(descriptor);
    }
  }
}

export const findingsIn = (record: AuditRecord): RuleCount[] => (record.type !== 'exception' && record.findings) || [];

/** The command, the call's targets, or what ran. */
export function describeRecord(record: AuditRecord): string {
  if (record.type === 'exception') return record.subject;
  if (record.type === 'gate') return record.hook;
  return record.command ?? `${record.kind} ${record.targets?.join(', ') ?? ''}`;
}
