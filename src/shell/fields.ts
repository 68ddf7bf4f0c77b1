// Field splitting: an expanded word is cut into arguments at the characters of IFS.
import { UNKNOWN } from '../model/unknown.ts';
import { COST, type Budget } from './budget.ts';
import type { Scope } from './scope.ts';

export const DEFAULT_SEPARATORS = ' \t\n';
const MAX_FIELDS = 5000;

/** A piece of a word, with what may still happen to it. `break` separates the items of "$@". */
export type Piece = { text: string; as: 'quoted' | 'wildcard' | 'split' } | 'break';

export const separatorsIn = (scope: Scope): string => scope.get('IFS')?.values[0] ?? DEFAULT_SEPARATORS;

/** Matches, and captures, what lies between two fields. So in the result of `split`, fields and separators alternate. */
export function separatorPattern(separators: string): RegExp {
  const blanks = `[${separators.replace(/[^ \t\n]/g, '')}]`;
  const others = `[${separators.replace(/[ \t\n]/g, '').replace(/[\\\]^-]/g, '\\$&')}]`;
  return new RegExp(`(${blanks}+(?:${others}${blanks}*)?|${others}${blanks}*)`);
}

function splitText(text: string, separators: string): Piece[] {
  const parts = text.split(separatorPattern(separators), MAX_FIELDS * 2);
  if (parts.length === MAX_FIELDS * 2) parts.push(UNKNOWN);
  return parts.flatMap((part, at): Piece[] => {
    const isSeparator = at % 2 === 1;
    if (!isSeparator) return part ? [{ text: part, as: 'wildcard' }] : [];
    // A separator other than white space ends a field even when that is empty, as in `a::b`.
    return part.trim() ? [{ text: '', as: 'quoted' }, 'break'] : ['break'];
  });
}

/** The pieces of each field. */
export function splitFields(pieces: Piece[], separators: string, budget: Budget): Piece[][] {
  const fields: Piece[][] = [[]];
  for (const piece of pieces) {
    const isSplit = piece !== 'break' && piece.as === 'split';
    budget.spend(COST.word + (isSplit ? piece.text.length * COST.scannedCharacter : 0));
    for (const part of isSplit ? splitText(piece.text, separators) : [piece]) {
      if (part === 'break') fields.push([]);
      else fields.at(-1)?.push(part);
    }
  }
  return fields.filter((field) => field.length > 0);
}
