import { ignoreTest } from '../../git/ignore.ts';
import { LOCAL_FOLDER } from '../../model/markers.ts';
import type { Rule } from '../rule.ts';

interface Options {
  paths: string[];
}

const withoutEndSlashes = (entry: string): string => entry.replace(/^\.?\/|\/$/g, '');

export const requiredIgnores: Rule<Options> = {
  id: 'filesystem.required_ignores',
  asksGit: true,
  // File rules see only what git does not ignore, so a file that gets here is the proof.
  applies: (path, { paths }) => paths.some((entry) => `${path}/`.startsWith(`${withoutEndSlashes(entry)}/`)),
  file: () => [{ message: 'git must ignore this path' }],
  project(project, { paths }) {
    const isIgnored = ignoreTest((file) =>
      project
        .read(file)
        ?.toString()
        .replace(/^\uFEFF/, ''),
    );
    // Ethos's own folder holds a .gitignore that ignores all of it.
    const isCovered = (path: string): boolean => path === LOCAL_FOLDER || isIgnored(path) || isIgnored(`${path}/any`);
    return paths
      .filter((entry) => !isCovered(withoutEndSlashes(entry)))
      .map((entry) => ({ file: '.gitignore', message: `git does not ignore ${entry}` }));
  },
};
