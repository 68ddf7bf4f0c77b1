// What an import finds in Markdown, before ids and orders are made unique.
import type { SectionKind } from '../../model/ethos.ts';
import type { PrincipleSource } from '../ethos-schema.ts';

export interface DraftPrinciple extends Omit<PrincipleSource, 'order'> {
  order?: number;
  /** Set when `id` was read and not made from the title. */
  hasOwnId?: boolean;
}

export interface Draft {
  title?: string;
  overview: string;
  principles: DraftPrinciple[];
  /** Front matter and comments that belong to no principle. They become YAML comments. */
  remarks: string[];
  /** Names the parts that were left out on purpose. */
  skipped: string[];
}

/** ASCII, with typographic dashes and quotes. */
const ONLY_ASCII_LETTERS = /^[ -~\u2010-\u2015\u2018-\u201f]*$/;
const LATIN_OR_STRAY_ACCENTS = /(?<=[a-z])\p{M}+|(?<![\p{L}\p{M}])\p{M}+/gu;

function hyphenated(title: string): string {
  // The Unicode classes take milliseconds to compile, and most titles have no need of them.
  if (ONLY_ASCII_LETTERS.test(title)) return title.toLowerCase().replace(/[^a-z\d]+/g, '-');
  return title
    .normalize('NFKD')
    .toLowerCase()
    .replace(LATIN_OR_STRAY_ACCENTS, '')
    .normalize()
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, '-');
}

/** Letters of every script stay, and Latin ones lose their accents. Empty when the title has no letter or digit. */
export function idFrom(title: string): string {
  const words = hyphenated(title).replace(/^-/, '');
  // The limit leaves room for a suffix within the 250 bytes of an id.
  const isAscii = Buffer.byteLength(words) === words.length;
  const letters = [...words].slice(0, isAscii ? 90 : 60);
  return letters.join('').replace(/-$/, '');
}

/** `wanted`, or else the first free one of `wanted-2`, `wanted-3`… The result is added to `taken`, in lower case. */
export function claimId(wanted: string, taken: Set<string>): string {
  let id = wanted;
  for (let count = 2; taken.has(id.toLowerCase()); count += 1) id = `${wanted}-${count}`;
  taken.add(id.toLowerCase());
  return id;
}

const KINDS: [SectionKind, RegExp][] = [
  ['overview', /overview|summary|core principle|essence/],
  ['rationale', /why|rationale|reason|motivation|importance/],
  ['anti_patterns', /anti ?pattern|bad way|wrong way|what not to do|not acceptable|failure mode/],
  ['correct_way', /(?:right|correct|preferred|good) way|do this instead/],
  ['rule', /rule|policy|non negotiable|contract/],
  ['workflow', /workflow|process|procedure|steps|operational implication/],
  ['examples', /example/],
  ['reference', /checklist|quick ref|reference/],
  ['repo_context', /\brepo(?:s|sitory|sitories)?\b/],
];

export function kindFrom(title: string): SectionKind {
  const words = title.toLowerCase().replace(/[^a-z]+/g, ' ');
  return KINDS.find(([, pattern]) => pattern.test(words))?.[0] ?? 'guidance';
}
