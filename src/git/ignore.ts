// What the .gitignore files of a tree ignore. `git check-ignore` reads only the disk, and one person's excludes too.
import ignore from 'ignore';
import { foldersAbove } from '../system/files.ts';
import { escapeWildcards } from '../system/wildcards.ts';

// A line of a folder's .gitignore as the root's file would write it: `!*.log` in `a` is `!/a/**/*.log`.
function fromRoot(folder: string, line: string): string {
  if (folder === '') return line;
  const negation = line.startsWith('!') ? '!' : '';
  const pattern = line.slice(negation.length);
  // A slash anywhere but at the end ties a pattern to its folder.
  const isAnchored = pattern.trimEnd().slice(0, -1).includes('/');
  const below = isAnchored ? pattern.replace(/^\//, '') : `**/${pattern}`;
  return `${negation}/${escapeWildcards(folder)}/${below}`;
}

const isPattern = (line: string): boolean => line.trim() !== '' && !line.startsWith('#');

/** `read` gives the text of a file in the tree. */
export function ignoreTest(read: (file: string) => string | undefined): (file: string) => boolean {
  const known = new Map<string, string[]>();
  function patternsIn(folder: string): string[] {
    const remembered = known.get(folder);
    if (remembered) return remembered;
    const text = read(folder === '' ? '.gitignore' : `${folder}/.gitignore`) ?? '';
    const patterns = text
      .split(/\r?\n/)
      .filter(isPattern)
      .map((line) => fromRoot(folder, line));
    known.set(folder, patterns);
    return patterns;
  }
  // The last pattern that matches decides, so a deeper file overrules those above it.
  return (file) =>
    ignore.isPathValid(file) && ignore({ ignorecase: false }).add(foldersAbove(file).flatMap(patternsIn)).ignores(file);
}
