// The regular expressions of grep, sed and awk.
import { withPosixClasses } from '../system/wildcards.ts';

/** A longer line is not matched, as the time that takes may grow with a power of its length. */
export const MAX_MATCHED_LINE = 1000;
const MAX_REPETITIONS = 3;
const MAX_CHOICES = 8;

/** In a basic expression, the escaped forms of `( ) { } | + ?` are the special ones. */
function extendedFromBasic(pattern: string): string {
  return pattern.replace(/\\?[(){}|+?]|\\./g, (token) => {
    if (token.length === 1) return `\\${token}`;
    return '(){}|+?'.includes(token.charAt(1)) ? token.charAt(1) : token;
  });
}

function mayBacktrackLong(source: string): boolean {
  const withoutLiterals = source.replace(/\\.|\[[^\]]*\]/g, 'x');
  const count = (pattern: RegExp): number => withoutLiterals.match(pattern)?.length ?? 0;
  const repeatsGroup = /\)[*+{]/.test(withoutLiterals);
  return repeatsGroup || count(/[*+{]/g) > MAX_REPETITIONS || count(/[?(]/g) > MAX_CHOICES;
}

/** Undefined when the pattern is invalid, or could take long. */
export function posixRegex(pattern: string, isExtended: boolean, flags = ''): RegExp | undefined {
  // A leading star is an ordinary character, and `\<` and `\>` are the ends of a word.
  const common = withPosixClasses(pattern)
    .replace(/^\*/, '\\*')
    .replace(/\\[<>]/g, '\\b');
  const source = isExtended ? common : extendedFromBasic(common);
  if (mayBacktrackLong(source)) return undefined;
  try {
    return new RegExp(source, flags);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
