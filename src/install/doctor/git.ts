import path from 'node:path';
import { storedConfig } from '../../git/config.ts';
import { stateDirectory, type Repository } from '../../git/repository.ts';
import { askGit } from '../../git/run.ts';
import { readTextIfExists, statIfExists } from '../../system/files.ts';
import { build } from '../../system/package.ts';
import { callLine, foreignHooks, GATE_HOOKS, isShim, shimPath, type ForeignHooks } from '../git-hooks.ts';
import { installedBuild, shellScript } from '../runtime.ts';
import { fail, ok, REINSTALL, warn, type Outcome, type Site } from './check.ts';

/** The files that hook managers take their commands from, by a word in the hook that each installs. */
const MANAGER_FILES = {
  lefthook: ['lefthook.yml', 'lefthook.yaml', '.lefthook.yml', '.lefthook.yaml', 'lefthook-local.yml', 'lefthook.toml'],
  'hook-impl': ['.pre-commit-config.yaml'],
};

const isExecutable = (file: string): boolean => Boolean((statIfExists(file)?.mode ?? 0) & 0o100);
const textOf = (file: string): string => (statIfExists(file)?.isFile() && readTextIfExists(file)) || '';

/** Husky generates the hooks in `.husky/_`, and each runs the user's script in the folder above. */
function ownScript(directory: string, hook: string): string {
  return path.join(directory, path.basename(directory) === '_' ? '..' : '.', hook);
}

/** The file through which someone else's hook in `directory` reaches ethos. */
function callerIn(directory: string, hook: string, { root }: Repository): string | undefined {
  const entry = path.join(directory, hook);
  if (!isExecutable(entry)) return undefined;
  const configs = Object.entries(MANAGER_FILES).flatMap(([word, names]) =>
    textOf(entry).includes(word) ? names.map((name) => path.join(root, name)) : [],
  );
  const call = new RegExp(`^(?![ \\t]*#).*ethos.* git-hook ${hook}(?![\\w-])`, 'm');
  return [ownScript(directory, hook), ...configs].find((file) => call.test(textOf(file)));
}

function checkForeign({ directory, reason }: ForeignHooks, hook: string, repository: Repository): Outcome {
  const caller = callerIn(directory, hook, repository);
  if (caller) return ok(`${hook} calls ethos from ${caller}`);
  const scope = storedConfig(repository.root, 'core.hooksPath')?.scope;
  const isOff = !statIfExists(directory)?.isDirectory() || directory === repository.root;
  return fail(
    `${reason}, and no executable ${hook} hook there calls ethos`,
    scope && isOff
      ? `Run \`git config --${scope} --unset core.hooksPath\`, then \`ethos install-hooks\`. If a hook manager owns that folder, set the manager up instead.`
      : `Add this line to ${ownScript(directory, hook)}, and make that file executable: ${callLine(hook)}`,
  );
}

function checkShim(hook: string, repository: Repository): Outcome {
  const file = shimPath(repository, hook);
  const directory = path.dirname(file);
  if (!isShim(file)) {
    const caller = callerIn(directory, hook, repository);
    if (caller) return ok(`${hook} calls ethos from ${caller}`);
    return fail(statIfExists(file) ? `another script has replaced ${file}` : `${file} is missing`, REINSTALL);
  }
  if (!isExecutable(file)) return fail(`${file} is not executable, so git skips it`, REINSTALL);
  const entry = path.join(directory, hook);
  if (!isExecutable(entry)) return fail(`${entry} is not executable, so git skips it`, 'Make it executable.');
  if (textOf(file) === shellScript('git-hook.sh', { HOOK: hook })) return ok(`${hook} is installed`);
  return installedBuild(stateDirectory(repository)) === build.id
    ? fail(`${file} has been edited`, `Move your own lines to another script, then run \`ethos install-hooks\`.`)
    : warn(`${file} is from another build of ethos`, REINSTALL);
}

export function checkGitHooks({ repository }: Site): Outcome[] {
  const foreign = foreignHooks(repository);
  const outcomes = GATE_HOOKS.map((hook) =>
    foreign ? checkForeign(foreign, hook, repository) : checkShim(hook, repository),
  );
  if (askGit(repository.root, ['config', '--show-scope', '--get', 'core.hooksPath'])?.startsWith('command')) {
    outcomes.push(
      warn(
        "this shell's environment overrides core.hooksPath, as the shell tool of Gemini CLI does",
        'Outside an agent, unset GIT_CONFIG_COUNT and GIT_CONFIG_PARAMETERS.',
      ),
    );
  }
  return outcomes;
}
