// Brace expansion, on the source text of a word. Past its limits, one unknown word stands for the rest.
import { UNKNOWN } from '../model/unknown.ts';

const MAX_WORDS = 1000;
const MAX_RANGE = 100;
const MAX_SCANNED = 1 << 21;

/** `1..9`, `a..z` or `01..20..2` */
const RANGE = /^(-?\d+|[a-z])\.\.(-?\d+|[a-z])(?:\.\.-?(\d+))?$/i;
/** A brace or a comma, or else something in which they do not count: an escape, quotes, `${…}` or `$(…)`. */
const BRACE_TOKEN = /\\.|'[^']*'|"(?:\\.|[^"\\])*"|\$\{[^}]*\}|\$\([^)]*\)|[{},]/gs;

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

function rangeItems(text: string): string[] | undefined {
  const [, from, to, by] = RANGE.exec(text) ?? [];
  if (!from || !to) return undefined;
  const isNumeric = /\d/.test(from);
  if (isNumeric !== /\d/.test(to)) return undefined;
  const first = isNumeric ? Number(from) : from.charCodeAt(0);
  const last = isNumeric ? Number(to) : to.charCodeAt(0);
  const step = (Number(by) || 1) * (last < first ? -1 : 1);
  // There is punctuation between `Z` and `a`.
  if (!isNumeric) return sequence(first, last, step, (code) => String.fromCharCode(code).replace(/\W/, '\\$&'));
  const isPadded = /^0\d/.test(from) || /^0\d/.test(to);
  const width = isPadded ? Math.max(from.length, to.length) : 0;
  return sequence(first, last, step, (value) => String(value).padStart(width, '0'));
}

/** Expands the group that opens first. Undefined when there is none. */
function expandFirstGroup(text: string): string[] | undefined {
  /** For each group that is open: the positions of its brace and of its commas. */
  const open: number[][] = [];
  let first: { from: number; to: number; items: string[] } | undefined;
  for (const { 0: token, index } of text.matchAll(BRACE_TOKEN)) {
    if (token === '{') open.push([index]);
    if (token === ',') open.at(-1)?.push(index);
    const cuts = token === '}' ? open.pop() : undefined;
    if (!cuts) continue;
    const pieces = cuts.map((cut, at) => text.slice(cut + 1, cuts[at + 1] ?? index));
    const items = pieces.length > 1 ? pieces : rangeItems(pieces[0] ?? '');
    const [from = 0] = cuts;
    if (items && (!first || from < first.from)) first = { from, to: index, items };
    if (first && open.length === 0) break;
  }
  if (!first) return undefined;
  const before = text.slice(0, first.from);
  const after = text.slice(first.to + 1);
  return first.items.map((item) => before + item + after);
}

export function expandBraces(text: string): string[] {
  const words: string[] = [];
  const pending = [text];
  let scanned = 0;
  while (pending.length > 0) {
    if (words.length >= MAX_WORDS || scanned > MAX_SCANNED) return [...words, UNKNOWN];
    const word = pending.pop() ?? '';
    scanned += word.length;
    const expanded = expandFirstGroup(word);
    if (expanded) for (const each of expanded.reverse()) pending.push(each);
    else words.push(word);
  }
  return words;
}
