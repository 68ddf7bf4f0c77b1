import { gitLine, isDryRun } from '../../git/command.ts';
import { someOf } from '../../system/text.ts';
import { touchedPaths, type Rule } from '../rule.ts';

interface Options {
  basenames: string[];
  dirs: string[];
}

function isAdminFile(file: string, { basenames, dirs }: Options): boolean {
  return (
    basenames.includes(file.slice(file.lastIndexOf('/') + 1)) ||
    dirs.some((folder) => `/${file}`.includes(`/${folder.replace(/\/$/, '')}/`))
  );
}

export const stagedAdminFiles: Rule<Options> = {
  id: 'git.staged_admin_files',
  project(project, options) {
    if (!project.isAgentCommit) return [];
    return touchedPaths(project)
      .filter((file) => isAdminFile(file, options))
      .map((file) => ({
        file,
        message: 'only a person may commit this file',
        instead: gitLine('restore', '--staged', `:/${file}`),
      }));
  },
  call: (call, options) =>
    call.git.flatMap((git) => {
      if (git.name !== 'commit' || !git.repository || isDryRun(git)) return [];
      const state = call.stateBefore(git.run, git.repository);
      const admin = state.work().filter((work) => !work.isUntracked && isAdminFile(work.path, options));
      const named = state.named(admin, git.cwd, git.options.operands);
      const takesIndex = git.options.operands.length === 0 || git.options.has('include');
      const files = admin
        .filter((work) => git.options.has('all') || named.includes(work) || (takesIndex && work.isStaged))
        .map((work) => work.path);
      if (files.length === 0) return [];
      return [
        {
          message: `the commit would include ${someOf(files)}, which only a person may commit`,
          instead: gitLine('restore', '--staged', ...files.map((file) => `:/${file}`)),
        },
      ];
    }),
};
