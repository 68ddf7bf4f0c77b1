// Globs as users write them.
import micromatch from 'micromatch';

/**
 * One regular expression for a list of globs, read as in .gitignore: a glob with no slash before its end matches
 * at any depth, and one that matches a directory matches all below it.
 */
export function globsToRegex(globs: readonly string[]): string | undefined {
  const sources = globs.flatMap((glob) => {
    const bare = glob.replace(/^\.?\//, '').replace(/\/$/, '');
    if (!bare || bare === '.') return ['^'];
    const isFromRoot = glob.slice(0, -1).includes('/');
    const anchored = isFromRoot ? bare : `**/${bare}`;
    return [anchored, `${anchored}/**`].map((each) => micromatch.makeRe(each, { dot: true, nonegate: true }).source);
  });
  return sources.length > 0 ? sources.join('|') : undefined;
}
