// The patch format of Codex's `apply_patch`, and the file names in a unified diff.
import { UNKNOWN } from '../model/unknown.ts';
import type { Files } from './process.ts';

export const MAX_EDITED_BYTES = 16 << 20;

/** Codex looks for a hunk exactly, and then with less and less regard for white space. */
function findLines(lines: string[], wanted: string[], from: number): number {
  for (const clean of [(line: string) => line, (line: string) => line.trimEnd(), (line: string) => line.trim()]) {
    for (let at = from; at + wanted.length <= lines.length; at += 1) {
      if (wanted.every((line, offset) => clean(line) === clean(lines[at + offset] ?? ''))) return at;
    }
  }
  return -1;
}

/** When a hunk does not fit, the result is unknown but for the lines that it adds. */
function updated(original: string, body: string[]): string {
  let lines = original ? original.replace(/\n$/, '').split('\n') : [];
  let cursor = 0;
  for (const hunk of body.join('\n').split(/^(?=@@)/m)) {
    const rows = hunk.replace(/\n+$/, '').split('\n');
    const anchor = rows[0]?.startsWith('@@') ? rows.shift()?.slice(3) : undefined;
    const side = (other: string): string[] =>
      rows.filter((row) => !row.startsWith(other) && !row.startsWith('***')).map((row) => row.slice(1));
    const [before, after] = [side('+'), side('-')];
    if (anchor) cursor = Math.max(cursor, findLines(lines, [anchor], cursor) + 1);
    const atEnd = rows.includes('*** End of File')
      ? findLines(lines, before, Math.max(0, lines.length - before.length))
      : -1;
    const at = before.length === 0 ? lines.length : atEnd >= 0 ? atEnd : findLines(lines, before, cursor);
    if (at < 0)
      return [UNKNOWN, ...body.filter((row) => row.startsWith('+')).map((row) => row.slice(1)), ''].join('\n');
    lines = [...lines.slice(0, at), ...after, ...lines.slice(at + before.length)];
    if (before.length > 0) cursor = at + after.length;
  }
  return lines.map((line) => `${line}\n`).join('');
}

export function applyCodexPatch(files: Files, patch: string): void {
  const text = patch.replaceAll('\r\n', '\n').replace(/\n\s*\*\*\* End Patch[^\n]*\s*(?:EOF\s*)?$/, '');
  for (const section of text.split(/^[ \t]*(?=\*\*\* (?:Add|Update|Delete) File: )/m)) {
    const [header = '', ...body] = section.replace(/\n$/, '').split('\n');
    const [, action, file] = /^\*\*\* (Add|Update|Delete) File: (.+)/.exec(header.trim()) ?? [];
    if (!file) continue;
    const edit = { before: files.path(file) };
    const movedTo = /^\*\*\* Move to: (.+)/.exec(body[0]?.trim() ?? '')?.[1];
    if (action === 'Delete') files.remove(file, false);
    else if (action === 'Add')
      files.write(file, body.flatMap((row) => (row.startsWith('+') ? `${row.slice(1)}\n` : [])).join(''), { edit });
    else {
      const content = updated(files.read(file, MAX_EDITED_BYTES), body.slice(movedTo ? 1 : 0));
      if (movedTo) files.remove(file, false, 'move');
      files.write(movedTo ?? file, content, { edit });
    }
  }
}

/** Records a write to each file of a unified diff. `strip` is the number after `-p`. */
export function applyUnifiedDiff(files: Files, diff: string, strip: number, directory = '.'): void {
  for (const [, before = '', after = ''] of diff.matchAll(/^--- ([^\t\n]+).*\n\+\+\+ ([^\t\r\n]+)/gm)) {
    const file = (after === '/dev/null' ? before : after).split('/').slice(strip).join('/');
    files.write(file.startsWith('/') ? file : `${directory}/${file}`);
  }
  // Git's renames, copies and changes of mode have no such lines when the text stays the same.
  const unprefixed = diff.matchAll(/^(?:rename from|(?:rename|copy) to) (.+)|^diff --git a\/.+ b\/(.+)\nold mode /gm);
  for (const [, renamed, changed] of unprefixed) files.write(`${directory}/${renamed ?? changed}`);
}
