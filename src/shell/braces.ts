// Brace expansion, on the source text of a word.
const MAX_WORDS = 1000;

function rangeOf(text: string): string[] | undefined {
  const [, from, to] = /^(-?\d+|[a-z])\.\.(-?\d+|[a-z])(?:\.\.-?\d+)?$/i.exec(text) ?? [];
  if (!from || !to) return undefined;
  const isNumeric = /\d/.test(from);
  const [first = 0, last = 0] = [from, to].map((end) => (isNumeric ? Number(end) : end.charCodeAt(0)));
  return Array.from({ length: Math.min(Math.abs(last - first) + 1, 100) || 0 }, (_, index) => {
    const value = first + index * Math.sign(last - first);
    return isNumeric ? String(value) : String.fromCharCode(value);
  });
}

/** Expands the first group to close. Inner groups go first, which gives the same words with some repeated. */
function expandOne(text: string): string[] | undefined {
  const open: number[][] = [];
  for (const { 0: token, index } of text.matchAll(/\\.|'[^']*'|"(?:\\.|[^"\\])*"|\$\{[^}]*\}|[{},]/gs)) {
    if (token === '{') open.push([index]);
    if (token === ',') open.at(-1)?.push(index);
    const cuts = token === '}' ? open.pop() : undefined;
    if (!cuts) continue;
    const pieces = cuts.map((cut, at) => text.slice(cut + 1, cuts[at + 1] ?? index));
    const items = pieces.length > 1 ? pieces : rangeOf(pieces[0] ?? '');
    if (items) return items.map((item) => text.slice(0, cuts[0]) + item + text.slice(index + 1));
  }
  return undefined;
}

export function expandBraces(text: string): string[] {
  const words = new Set<string>();
  const pending = [text];
  for (let rounds = 0; pending.length > 0 && rounds < MAX_WORDS; rounds += 1) {
    const word = pending.pop() ?? '';
    const expanded = expandOne(word);
    if (expanded) pending.push(...expanded.reverse());
    else words.add(word);
  }
  return [...words];
}
