// What the .gitignore files of a tree ignore. `git check-ignore` reads only the disk, and one person's excludes too.
import { foldersAbove } from '../system/files.ts';
import { regexOrNever, wildcardSource } from '../system/wildcards.ts';

interface Pattern {
  /** For a path from the folder of the .gitignore, with a final slash if it is a folder's. */
  regex: RegExp;
  isNegated: boolean;
}

function patternOf(line: string): Pattern {
  const glob = line.replace(/^!/, '');
  const bare = glob.replace(/\/$/, '');
  const parts = (bare.includes('/') ? bare.replace(/^\//, '') : `**/${bare}`).split('/');
  const sources = parts.map((part, index) => {
    const isLast = index === parts.length - 1;
    if (part === '**') return isLast ? '.+' : '(?:[^/]+/)*';
    return `(?!$)${wildcardSource(part.replace(/(?<!\\)\?/g, '[!/]')).replaceAll('.*', '[^/]*')}${isLast ? '' : '/'}`;
  });
  return { regex: regexOrNever(`^${sources.join('')}${glob === bare ? '/?' : '/'}$`), isNegated: glob !== line };
}

/** `read` gives the text of a file in the tree. */
export function ignoreTest(read: (file: string) => string | undefined): (file: string) => boolean {
  const known = new Map<string, Pattern[]>();
  const patternsIn = (prefix: string): Pattern[] => {
    const lines = known.has(prefix)
      ? []
      : (read(`${prefix}.gitignore`) ?? '').split('\n').map((line) => line.trimEnd());
    const patterns = known.get(prefix) ?? lines.filter((line) => /^[^#]/.test(line)).map(patternOf);
    known.set(prefix, patterns);
    return patterns;
  };
  return (file) => {
    const prefixes = foldersAbove(file).map((folder) => folder && `${folder}/`);
    return [...prefixes.slice(1), file].some((name, depth) => {
      const matching = prefixes
        .slice(0, depth + 1)
        .flatMap((prefix) => patternsIn(prefix).filter(({ regex }) => regex.test(name.slice(prefix.length))));
      return matching.at(-1)?.isNegated === false;
    });
  };
}
