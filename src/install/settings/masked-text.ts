// A copy of a settings file without its secrets. They are still in the file itself, so their places there are enough.
import { redact } from '../../system/secrets.ts';

/** Where a word goes in the copy, where it is in the edited file, and its length. */
export type Place = [inCopy: number, inEdited: number, length: number];

/** An escape is matched by itself, so that it stays whole. */
const WORD_OR_ESCAPE = /\\(?:u\w{4}|.)|[\p{L}\p{N}]+/gu;

/** Each word of a secret becomes digits, which keeps JSON and TOML valid. */
export function maskSecrets(original: string, edited: string): { masked: string; places: Place[] } {
  const harmless = new Set(redact(original).match(WORD_OR_ESCAPE));
  const places: Place[] = [];
  const masked = original.replace(WORD_OR_ESCAPE, (word, index: number) => {
    const inEdited = harmless.has(word) || word.startsWith('\\') ? -1 : edited.indexOf(word);
    if (inEdited < 0) return word;
    places.push([index, inEdited, word.length]);
    return '1'.repeat(word.length);
  });
  return { masked, places };
}

export function unmaskSecrets(masked: string, edited: string, places: Place[]): string {
  let text = masked;
  for (const [inCopy, inEdited, length] of places)
    text = text.slice(0, inCopy) + edited.slice(inEdited, inEdited + length) + text.slice(inCopy + length);
  return text;
}
