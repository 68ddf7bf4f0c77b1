// Shells, and the script files that a command runs.
import path from 'node:path';
import { UNKNOWN } from '../../model/unknown.ts';
import { TooComplex, type Outcome } from '../effects.ts';
import { Input, type Process, type Program } from '../process.ts';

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
  if (file === '-' || real.startsWith('/dev/') || process.disk.changed.has(real)) return follow(process.read(file));
  const text = /\/(?:node_modules|site-packages|coding-ethos-hooks)\//.test(real)
    ? UNKNOWN
    : process.read(file, MAX_SCRIPT_BYTES);
  const { machine, scope } = process;
  if (text === UNKNOWN || scope.script === real) return undefined;
  const { branch, isDetached } = machine;
  try {
    return follow(text, real);
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
    Object.assign(machine, { branch, isDetached });
    return undefined;
  }
}

/** A program named by its path. Undefined when it is not a script. */
export function runScriptFile(process: Process, file: string): Outcome | undefined {
  return followScript(process, file, (text) => {
    if (text === UNKNOWN) return undefined;
    const interpreter = /^#!(.*)/.exec(text)?.[1]?.trim().split(/\s+/) ?? ['sh'];
    const [first = 'sh', ...rest] = interpreter;
    return process.exec([path.basename(first), ...rest, file, ...process.args]);
  });
}

const shell: Program = (process) => {
  const args = process.args.map((arg) => arg.replace(/^\+(?=[a-zA-Z]+$)/, '-'));
  process.args.splice(0, Infinity, ...args);
  const options = process.options('c|command s n|noexec o= O= rcfile= init-file= version help', true);
  if (options.has('noexec', 'version', 'help')) return undefined;
  const [first = '-', ...rest] = options.operands;
  const startUp = process.run.env.BASH_ENV;
  if (startUp) process.sh(process.read(startUp), { env: { BASH_ENV: undefined } });
  const strictly = (text: string): string => (options.has('e') ? `set -e\n${text}` : text);
  if (options.has('command')) return process.sh(strictly(first), { parameters: rest });
  if (options.has('s') || first === '-') {
    return process.sh(strictly(process.input.rest()), {
      parameters: ['sh', ...(first === '-' ? rest : options.operands)],
      input: new Input(),
    });
  }
  return followScript(process, first, (text, script) =>
    process.sh(strictly(text), { parameters: options.operands, script }),
  );
};

export const SHELLS: Record<string, Program> = Object.fromEntries(
  ['sh', 'bash', 'dash', 'zsh', 'ksh', 'mksh', 'ash', 'rbash', 'fish', 'csh', 'tcsh'].map((name) => [name, shell]),
);
