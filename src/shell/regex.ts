// The regular expressions of grep, sed and awk.
import { withPosixClasses } from '../system/wildcards.ts';

/** A longer line is not matched, as the time that takes may grow with a power of its length. */
export const MAX_LINE = 1000;

/** Undefined when the pattern is invalid, or could take long. */
export function posixRegex(pattern: string, isExtended: boolean, flags = ''): RegExp | undefined {
  const common = withPosixClasses(pattern)
    .replace(/^\*/, '\\*')
    .replace(/\\[<>]/g, '\\b');
  // In a basic expression, the escaped forms of `( ) { } | + ?` are the special ones.
  const source = isExtended
    ? common
    : common.replace(/\\?[(){}|+?]|\\./g, (token) =>
        /^\\[(){}|+?]/.test(token) ? token.slice(1) : token.length === 1 ? `\\${token}` : token,
      );
  const shape = source.replace(/\\.|\[[^\]]*\]/g, 'x');
  if (/\)[*+{]/.test(shape) || shape.split(/[*+{]/).length > 4 || shape.split(/[?(]/).length > 9) return undefined;
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}
