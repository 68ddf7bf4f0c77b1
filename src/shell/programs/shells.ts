// Shells, and the script files that a command runs.
import path from 'node:path';
import { DOWNLOADED, UNKNOWN } from '../../model/unknown.ts';
import { isDevice } from '../../system/files.ts';
import { parseOptions } from '../../system/options.ts';
import { shellQuote } from '../../system/text.ts';
import type { Outcome } from '../effects.ts';
import { Input, outputOf, type ChildOptions, type Process, type Program } from '../process.ts';

const MAX_SCRIPT_BYTES = 64 << 10;

/**
 * Hands the text of a script to `follow`, with its name if it was on the disk before the command.
 * Such a file is unknown when it is large, belongs to a dependency, or is too complex to follow.
 */
export function followScript(
  process: Process,
  file: string,
  follow: (text: string, script?: string) => Outcome | undefined,
): Outcome | undefined {
  const real = process.path(file);
  if (file === '-' || isDevice(real) || process.disk.changed.has(real)) return follow(process.read(file));
  const text = /\/(?:node_modules|site-packages|coding-ethos-hooks)\//.test(real)
    ? UNKNOWN
    : process.read(file, MAX_SCRIPT_BYTES);
  const { machine, scope } = process;
  if (text === UNKNOWN || scope.script === real) return undefined;
  return machine.attempt(real, () => follow(text, real));
}

/** A program named by its path. Undefined when it is not a script. */
export function runScriptFile(process: Process, file: string): Outcome | undefined {
  return followScript(process, file, (text) => {
    // A download with another name is taken for a binary, which nobody could read first.
    if (text === UNKNOWN || (text === DOWNLOADED && !/\.(?:ba)?sh$/.test(file))) return undefined;
    const interpreter = /^#!(.*)/.exec(text)?.[1]?.trim().split(/\s+/) ?? ['sh'];
    const [first = 'sh', ...rest] = interpreter;
    return process.exec([path.basename(first), ...rest, file, ...process.args]);
  });
}

const shell: Program = (process) => {
  // An option that is switched off matters only for the word that it takes.
  const args = process.args.map((arg, at) =>
    /^\+[a-z]+$/i.test(arg) && process.args.slice(0, at).every((word) => !/^-\w*c/.test(word))
      ? /o$/i.test(arg)
        ? '--off'
        : '--on'
      : arg,
  );
  const options = parseOptions(args, 'c|command s n|noexec o= O= off= on init-file|rcfile= version help', true);
  if (options.has('noexec', 'version', 'help')) return undefined;
  const [first = '-', ...rest] = options.operands;
  const { BASH_ENV, PROMPT_COMMAND } = process.run.env;
  const startUp = options.has('i') ? options.value('rcfile') : BASH_ENV;
  const env = { BASH_ENV: undefined, PROMPT_COMMAND: undefined };
  const functions = Object.entries(process.run.env).filter(([name]) => name.startsWith('BASH_FUNC_'));
  const prologue = [
    ...functions.map(([name, body]) => name.replace(/^BASH_FUNC_|%%$/g, '') + body),
    startUp ? `. ${shellQuote(startUp)}` : '',
    options.has('i') ? (PROMPT_COMMAND ?? '') : '',
  ];
  const shellOptions = [...options.values('o'), ...options.values('O'), ...(options.has('e') ? ['errexit'] : [])];
  const start = (text: string, more: ChildOptions): Outcome =>
    process.sh([...prologue.filter(Boolean), text].join('\n'), { env: startUp ? env : {}, shellOptions, ...more });
  if (options.has('command')) return start(first, { parameters: rest });
  if (options.has('s') || first === '-')
    return start(process.input.rest(), {
      parameters: ['sh', ...(first === '-' ? rest : options.operands)],
      input: new Input(),
    });
  return followScript(process, first, (text, script) => start(text, { parameters: options.operands, script }));
};

/** The plain commands of PowerShell and cmd read like those of a POSIX shell. */
const windowsShell: Program = (process) => {
  const at = process.args.findIndex((arg) => /^(?:-c|-command|\/\/?[ck])$/i.test(arg));
  if (process.args.at(-1) === '-') return process.sh(process.input.rest(), { input: new Input() });
  return at < 0 ? undefined : process.sh(process.args.slice(at + 1).join(' '));
};

const runParts: Program = (process) => {
  const options = process.options('a|arg= regex= u|umask= test list');
  const [folder] = options.operands;
  if (folder === undefined || options.has('test', 'list')) return undefined;
  return outputOf(
    process.disk
      .list(process.path(folder))
      .map((name) => process.exec([`${folder}/${name}`, ...options.values('arg')])),
  );
};

const NAMES = 'sh bash dash zsh ksh mksh ash rbash yash posh fish csh tcsh nu xonsh elvish osh';

export const SHELLS: Record<string, Program> = {
  ...Object.fromEntries(NAMES.split(' ').map((name) => [name, shell])),
  pwsh: windowsShell,
  powershell: windowsShell,
  cmd: windowsShell,
  'run-parts': runParts,
};
