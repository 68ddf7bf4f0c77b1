// Brace expansion, on the source text of a word. Past its limits, one unknown word stands for the rest.
import { UNKNOWN } from '../model/unknown.ts';

const MAX_WORDS = 1000;
const MAX_RANGE = 100;
const MAX_SCANNED = 1 << 21;

function rangeOf(text: string): string[] | undefined {
  const [, from, to, by] = /^(-?\d+|[a-z])\.\.(-?\d+|[a-z])(?:\.\.-?(\d+))?$/i.exec(text) ?? [];
  if (!from || !to || /\d/.test(from) !== /\d/.test(to)) return undefined;
  const isNumeric = /\d/.test(from);
  const [first = 0, last = 0] = [from, to].map((end) => (isNumeric ? Number(end) : end.charCodeAt(0)));
  const width = [from, to].some((end) => /^0\d/.test(end)) ? Math.max(from.length, to.length) : 0;
  return sequence(first, last, (Number(by) || 1) * (last < first ? -1 : 1), (value) =>
    isNumeric ? String(value).padStart(width, '0') : String.fromCharCode(value).replace(/\W/, '\\$&'),
  );
}

export function sequence(
  first: number,
  last: number,
  step: number,
  spell: (value: number) => string = String,
): string[] {
  const length = Math.floor((last - first) / step) + 1;
  const items = Array.from({ length: Math.min(length, MAX_RANGE) }, (_, index) => spell(first + index * step));
  return length <= MAX_RANGE ? items : [...items, UNKNOWN];
}

/** Expands the group that opens first. */
function expandOne(text: string): string[] | undefined {
  const open: number[][] = [];
  let best: { from: number; to: number; items: string[] } | undefined;
  for (const { 0: token, index } of text.matchAll(/\\.|'[^']*'|"(?:\\.|[^"\\])*"|\$\{[^}]*\}|\$\([^)]*\)|[{},]/gs)) {
    if (token === '{') open.push([index]);
    if (token === ',') open.at(-1)?.push(index);
    const cuts = token === '}' ? open.pop() : undefined;
    if (!cuts) continue;
    const pieces = cuts.map((cut, at) => text.slice(cut + 1, cuts[at + 1] ?? index));
    const items = pieces.length > 1 ? pieces : rangeOf(pieces[0] ?? '');
    const [from = 0] = cuts;
    if (items && (!best || from < best.from)) best = { from, to: index, items };
    if (best && open.length === 0) break;
  }
  if (!best) return undefined;
  const [before, after] = [text.slice(0, best.from), text.slice(best.to + 1)];
  return best.items.map((item) => before + item + after);
}

export function expandBraces(text: string): string[] {
  const words: string[] = [];
  const pending = [text];
  for (let scanned = 0; pending.length > 0;) {
    if (words.length >= MAX_WORDS || scanned > MAX_SCANNED) return [...words, UNKNOWN];
    const word = pending.pop() ?? '';
    scanned += word.length;
    const expanded = expandOne(word);
    if (expanded) for (const each of expanded.reverse()) pending.push(each);
    else words.push(word);
  }
  return words;
}
