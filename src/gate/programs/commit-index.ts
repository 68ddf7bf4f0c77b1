// During `git commit -a` or `git commit PATH`, what is being committed is not in the usual index. A command that asks
// git for the staged files would hear of none. GIT_INDEX_FILE would tell it, but also misleads every git command that a
// test runs in another repository. So the command finds a `git` on its PATH that sets the variable for this one only.
import fs from 'node:fs';
import path from 'node:path';
import type { Repository } from '../../git/repository.ts';
import { indexFile } from '../../git/trees.ts';
import { resolveLinks } from '../../system/files.ts';
import { inTemporaryDirectory } from '../../system/interrupts.ts';
import { findProgram, foldersOnPath } from '../../system/programs.ts';
import { shellQuote } from '../../system/text.ts';
import type { Place } from '../../tools/adapter.ts';

const wrapperOf = (realGit: string, gitDir: string, index: string): string => `#!/bin/sh
git=${shellQuote(realGit)}
folder=.
[ "$1" != -C ] || folder=$2
if [ -z "$GIT_INDEX_FILE" ] && [ "$("$git" -C "$folder" rev-parse --absolute-git-dir 2>/dev/null)" = ${shellQuote(gitDir)} ]; then
  case $1 in
    init | clone | worktree | submodule | --git-dir*) ;;
    *) export GIT_INDEX_FILE=${shellQuote(index)} ;;
  esac
fi
exec "$git" "$@"
`;

/** Runs `work` in `place`, where git answers from a private copy of the index that is being committed. */
export function withCommitIndex<T>(
  repository: Repository,
  place: Place,
  work: (place: Place) => Promise<T>,
): Promise<T> {
  const index = indexFile(repository);
  const realGit = findProgram(repository.invocation, 'git', foldersOnPath(place.env));
  const isUsual = resolveLinks(index) === resolveLinks(path.join(repository.gitDir, 'index'));
  if (isUsual || !realGit || !fs.existsSync(index)) return work(place);
  return inTemporaryDirectory(repository.invocation, (folder) => {
    const copy = path.join(folder, 'index');
    fs.copyFileSync(index, copy);
    // Git distrusts the entries that are as new as the index, so the copy must not look newer.
    fs.utimesSync(copy, new Date(), Math.floor(fs.statSync(index).mtimeMs / 1000));
    fs.writeFileSync(path.join(folder, 'git'), wrapperOf(realGit, repository.gitDir, copy), { mode: 0o700 });
    return work({ ...place, env: { ...place.env, PATH: [folder, ...foldersOnPath(place.env)].join(path.delimiter) } });
  });
}
