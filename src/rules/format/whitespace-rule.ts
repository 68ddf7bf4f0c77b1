// What the format rules share: they leave alone the files whose white space is content.
import { GENERATED_MARK } from '../../model/markers.ts';
import type { Hit, Rule, SourceFile } from '../rule.ts';

/** Patches, recorded output, tables, signed or minified text, and formats that count their bytes. */
const EXACT =
  /\.(?:patch|diff|rej|snap|ambr|golden|out|stdout|stderr|expected|approved\.\w+|verified\.\w+|[ct]sv|eml|mbox|ics|vcf|http|pdf|e?ps|ai|rtf|asc|sig|map|min\.\w+|svg|lock)$|(?:^|\/)(?:testdata|fixtures|__fixtures__|snapshots|__snapshots__|cassettes|node_modules|vendor|third_party|\.yarn)\//i;

/** The decoded text does not say so itself. */
function isUtf16({ size, text = '' }: SourceFile): boolean {
  return [0, 2].includes(size - text.length * 2) && ![0, 3].includes(size - Buffer.byteLength(text));
}

const isLeftAlone = (text: string): boolean => text.includes('\0') || text.slice(0, 1000).includes(GENERATED_MARK);

interface Whitespace {
  id: string;
  /** More paths to leave alone. */
  spares?: RegExp;
  find(text: string, path: string): Hit[];
  fix(text: string, path: string): string;
}

export const whitespaceRule = (rule: Whitespace): Rule => ({
  id: rule.id,
  applies: (path) => !EXACT.test(path) && !rule.spares?.test(path),
  file(file) {
    const hits = file.text ? rule.find(file.text, file.path) : [];
    return hits.length > 0 && (isLeftAlone(file.text ?? '') || isUtf16(file)) ? [] : hits;
  },
  fix(text, path) {
    if (isLeftAlone(text) || /^(?:\xff\xfe|\xfe\xff)/.test(text)) return text;
    const mark = text.startsWith('\xef\xbb\xbf') ? text.slice(0, 3) : '';
    return mark + rule.fix(text.slice(mark.length), path);
  },
});

/** Where the run of `characters` at the end of `text` starts. A regular expression would take quadratic time. */
export function endWithout(text: string, characters: string): number {
  let end = text.length;
  while (end > 0 && characters.includes(text.charAt(end - 1))) end -= 1;
  return end;
}
