// The commands that git runs for its caller.
import path from 'node:path';
import { parseGitConfig } from '../../../git/config-text.ts';
import { UNKNOWN } from '../../../model/unknown.ts';
import type { GitRun } from '../../../rules/call.ts';
import type { ChildOptions, Process } from '../../../shell/process.ts';
import { shellQuote } from '../../../system/text.ts';
import { inherited } from './settings.ts';

/** The variables, settings and options whose value git runs as a shell command. */
const COMMAND_VARIABLE = /^(?:GIT_(?:EDITOR|SEQUENCE_EDITOR|PAGER|SSH_COMMAND|EXTERNAL_DIFF)|EDITOR|VISUAL|PAGER)$/;
const COMMAND_SETTING =
  /^(?:core\.(?:editor|pager|sshcommand|fsmonitor)|sequence\.editor|diff\.external|pager\..*|(?:diff|merge)tool\..*\.cmd|filter\..*\.(?:clean|smudge|process)|diff\..*\.(?:command|textconv)|merge\..*\.driver|credential\.(?:.*\.)?helper)$/;
const COMMAND_OPTIONS = ['exec', 'extcmd', 'upload-pack', 'receive-pack'];

export const childOf = ({ repository, cwd, config }: GitRun): ChildOptions => ({
  cwd: repository?.root ?? cwd,
  env: inherited(config),
});

function eachSubmodule(process: Process, git: GitRun): void {
  const child = childOf(git);
  const words = git.args.slice(git.args.indexOf('foreach') + 1);
  while (words[0]?.startsWith('-')) words.shift();
  const [first = '', ...rest] = words;
  const folders = parseGitConfig(process.read(`${child.cwd}/.gitmodules`)).filter(([key]) => key.endsWith('.path'));
  for (const folder of folders.length > 0 ? folders.map(([, value]) => value) : ['.'])
    process.sh([first, ...rest.map(shellQuote)].join(' '), { ...child, cwd: path.join(child.cwd ?? '', folder) });
}

export function runNested(process: Process, git: GitRun): void {
  const { name, args, options, config, run } = git;
  const helpers = [
    ...Object.entries(run.env).filter(([variable]) => COMMAND_VARIABLE.test(variable)),
    ...[...config].filter(([key]) => COMMAND_SETTING.test(key)),
  ];
  const editsConfig = name === 'config' && (options.has('edit') || options.operands[0] === 'edit');
  const edited = editsConfig && git.repository ? path.join(git.repository.commonDir, 'config') : UNKNOWN;
  // A helper that calls git must not be started by that git again.
  const cleared = Object.fromEntries(helpers.map(([key]) => [key, undefined]));
  const rest = new Map([...config].filter(([key]) => !COMMAND_SETTING.test(key)));
  for (const [, text] of helpers) {
    const env = { ...cleared, GIT_CONFIG_PARAMETERS: undefined, GIT_CONFIG_COUNT: '0', ...inherited(rest) };
    process.sh(`${text.replace(/^!/, '')} "$@"`, { ...childOf(git), env, parameters: ['sh', edited] });
  }
  for (const text of COMMAND_OPTIONS.flatMap((option) => options.values(option))) process.sh(text, childOf(git));
  // The filters run in a temporary folder, on an index of their own.
  if (name === 'filter-branch')
    for (const text of options.values('filter')) process.sh(text, { ...childOf(git), cwd: UNKNOWN });
  if (name === 'submodule' && options.operands[0] === 'foreach') eachSubmodule(process, git);
  if (name === 'bisect' && args[0] === 'run') process.exec(args.slice(1), childOf(git));
  if (name === 'for-each-repo')
    process.exec(['git', ...args.filter((arg) => !/^--(?:config=|$)/.test(arg))], childOf(git));
}
