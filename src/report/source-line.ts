// The line of source that the human format shows below a finding.
import path from 'node:path';
import type { Finding } from '../model/finding.ts';
import { isInside, ignoringIoErrors, readIfExists, resolveLinks, statIfExists } from '../system/files.ts';
import { redact } from '../system/secrets.ts';
import { looseText, printable } from '../system/text.ts';

const MAX_BYTES = 8 << 20;
const WIDTH = 120;
/** East Asian letters and emoji take two cells of a terminal. */
const WIDE_CHARACTER = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\p{Emoji_Presentation}]/gu;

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
    const lines = files.get(file) ?? ignoringIoErrors(() => readLines(root, file)) ?? [];
    files.set(file, lines);
    return lines[line - 1];
  };
}

const displayed = (text: string): string => printable(text.replaceAll('\t', '  '));

const COMBINING_MARK = /\p{M}/gu;
const cellsOf = (text: string): number => text.replace(COMBINING_MARK, '').replace(WIDE_CHARACTER, '  ').length;

/** The part of a line around `column`, safe to print, and the number of cells before that column. */
export function excerptOf(line: string, column?: number): { text: string; offset?: number } {
  const shown = redact(line).trimEnd();
  // Hiding a secret shifts the columns, so such a line gets no pointer.
  const isRedacted = shown !== line.trimEnd();
  const index = column && column <= shown.length + 1 && !isRedacted ? column - 1 : undefined;
  const indent = shown.length - shown.trimStart().length;
  const isCut = index !== undefined && index - indent > WIDTH - 20;
  const start = isCut ? index - WIDTH / 2 : Math.min(indent, index ?? indent);
  const lead = isCut ? '…' : '';
  return {
    text: lead + displayed(shown.slice(start, start + WIDTH)) + (shown.length > start + WIDTH ? '…' : ''),
    offset: index && cellsOf(lead + displayed(shown.slice(start, index))),
  };
}
