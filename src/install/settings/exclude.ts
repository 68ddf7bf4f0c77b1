// Keeps personal settings files out of git, and so out of reach of `git add -A`, `git stash -u` and `git clean`.
import path from 'node:path';
import type { RepoFile } from '../../compile/generated/repo-file.ts';
import type { Repository } from '../../git/repository.ts';
import type { Edit } from '../../providers/setup.ts';
import { readIfExists, resolveLinks } from '../../system/files.ts';
import { escapeRegExp, withLineEnd } from '../../system/text.ts';

const NOTE = '# Added by ethos, and removed by `ethos uninstall`:';

export function excludeFile({ commonDir }: Repository): RepoFile {
  const real = resolveLinks(path.join(commonDir, 'info', 'exclude'));
  return { path: '.git/info/exclude', real, bytes: readIfExists(real) };
}

export function excludeEdit(files: string[]): Edit {
  const revert = (text: string): string => text.replace(new RegExp(`${escapeRegExp(NOTE)}\\r?\\n[^\\n]*\\n?`, 'g'), '');
  return {
    file: '.git/info/exclude',
    revert,
    apply(text) {
      const missing = files
        .map((file) => `${NOTE}\n/${file}\n`)
        .filter((entry) => !withLineEnd(text, '\n').includes(entry));
      return missing.length === 0 ? text : text.replace(/[^\n]$/, '$&\n') + missing.join('');
    },
  };
}
