// The line of source that the human format shows below a finding.
import path from 'node:path';
import type { Finding } from '../model/finding.ts';
import { isInside, orWithout, readIfExists, resolveLinks, statIfExists } from '../system/files.ts';
import { redact } from '../system/secrets.ts';
import { looseText, printable } from '../system/text.ts';

const MAX_BYTES = 8 << 20;
const WIDTH = 120;
/** East Asian letters and emoji take two cells of a terminal. */
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\p{Emoji_Presentation}]/gu;

function readLines(root: string, name: string): string[] | undefined {
  const file = resolveLinks(path.resolve(root, name));
  const stat = isInside(file, resolveLinks(root)) ? statIfExists(file) : undefined;
  return looseText(stat?.isFile() && stat.size <= MAX_BYTES ? readIfExists(file) : undefined)?.split('\n');
}

/** A finding in an earlier commit gets no line, since the disk may hold another. */
export function linesOnDisk(root: string): (finding: Finding) => string | undefined {
  const files = new Map<string, string[]>();
  return ({ file, line, commit }) => {
    if (!file || !line || commit) return undefined;
    const lines = files.get(file) ?? orWithout(() => readLines(root, file)) ?? [];
    files.set(file, lines);
    return lines[line - 1];
  };
}

const drawn = (text: string): string => printable(text.replaceAll('\t', '  '));

/** The part of a line around `column`, safe to print, and the number of cells before that column. */
export function excerptOf(line: string, column?: number): { text: string; offset?: number } {
  const whole = redact(line).trimEnd();
  const at = column && column <= whole.length + 1 && whole === line.trimEnd() ? column - 1 : undefined;
  const indent = whole.length - whole.trimStart().length;
  const isCut = at !== undefined && at - indent > WIDTH - 20;
  const start = isCut ? at - WIDTH / 2 : Math.min(indent, at ?? indent);
  const lead = isCut ? '…' : '';
  return {
    text: lead + drawn(whole.slice(start, start + WIDTH)) + (whole.length > start + WIDTH ? '…' : ''),
    offset: at && (lead + drawn(whole.slice(start, at))).replace(/\p{M}/gu, '').replace(WIDE, '  ').length,
  };
}
