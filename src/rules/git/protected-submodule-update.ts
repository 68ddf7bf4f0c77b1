import path from 'node:path';
import { gitLine } from '../../git/command.ts';
import { isInside } from '../../system/files.ts';
import type { Rule } from '../rule.ts';

export const protectedSubmoduleUpdate: Rule<{ paths: string[] }> = {
  id: 'git.protected_submodule_update',
  call: ({ git, workspace, disk }, { paths }) =>
    git.flatMap(({ name, options, cwd }) => {
      const [verb, ...named] = options.operands;
      const movesForward = options.has('remote') && !options.has('init');
      if (name !== 'submodule' || verb !== 'update' || movesForward) return [];
      return paths
        .filter((submodule) => {
          const folder = path.join(workspace.root, submodule).replace(/\/$/, '');
          return named.length > 0
            ? named.some((each) => isInside(folder, path.resolve(cwd, each)))
            : disk.typeOf(folder);
        })
        .map((submodule) => ({
          message: `this could move the submodule ${submodule} back to an older commit`,
          instead: gitLine('submodule', 'update', '--remote', submodule),
        }));
    }),
};
