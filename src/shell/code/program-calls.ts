// The library calls that start a program.
import { UNKNOWN } from '../../model/unknown.ts';
import { escapeRegExp } from '../../system/text.ts';
import { Input } from '../input.ts';
import type { ChildOptions } from '../process.ts';
import { textOf, textsIn, type CodeCall, type CodeContext } from './values.ts';

const STARTS =
  /^(?:system2?|popen\d?|Popen|check_call|check_output|get(?:status)?output|exec(?:File)?Sync|execFile|spawnSync|execa(?:Sync|Command|CommandSync)?|(?:exec|spawn)[lv]p?e?|posix_spawnp?|create_subprocess_\w+|shell_exec|passthru|proc_open|capture[23]e?|Command)$/;
const STARTS_WITH_OWNER = new Set(['git.execute', 'System.cmd', 'System.shell']);
/** In Perl, Ruby, PHP and Lua. */
const STARTS_IN_OTHERS = /^(?:os\.execute|(?:Kernel|Process)?\.(?:exec|spawn))$/;
/** These common names start a program only in code that mentions a library for it. */
const MAY_START = /^(?:run|call|exec|spawn)$/;
const PROCESS_LIBRARY = /subprocess|\bpty\b|pexpect|child_process|shelljs|\b(?:Bun|Deno)\./;
const BUILT_IN_OWNERS = new Set(['', 'require', '__import__', 'Bun', 'Deno']);
/** `os.execlp("git", "git", "push")` has an argument for each word. */
const TAKES_SEPARATE_WORDS = /^(?:exec|spawn)l|^create_subprocess_exec/;
const ENVIRONMENT_NAME = /^[A-Z][A-Z\d_]+$/;

/** `import NAME`, `import … as NAME`, `NAME = require(…)`, or `import(…).then(NAME => …)` */
function isImported(name: string, code: string): boolean {
  const word = escapeRegExp(name);
  return new RegExp(String.raw`\b(?:as|import) ${word}\b|\b${word} *(?:=> |= *(?:require|await)\b)`).test(code);
}

export function startsProgram({ code, language }: CodeContext, { name, owner, receiver }: CodeCall): boolean {
  if (Array.isArray(receiver)) return false;
  if (STARTS.test(name) || STARTS_WITH_OWNER.has(`${owner}.${name}`)) return true;
  if (language === 'other') return STARTS_IN_OTHERS.test(`${owner}.${name}`);
  if (!MAY_START.test(name) || !PROCESS_LIBRARY.test(code) || owner === 'asyncio') return false;
  return BUILT_IN_OWNERS.has(owner) || PROCESS_LIBRARY.test(owner) || isImported(owner, code);
}

/** Python's exec family repeats the program's name, and its spawn family has a mode before that. */
function argumentsBeforeCommand(name: string): number {
  if (/^spawn[lv]/.test(name)) return 2;
  return /^(?:exec[lv]|posix_spawn)/.test(name) ? 1 : 0;
}

export function startProgram({ proc, language, cwd, env }: CodeContext, { name, args, named }: CodeCall): void {
  const takesSeparateWords = language === 'other' || TAKES_SEPARATE_WORDS.test(name);
  const skipped = argumentsBeforeCommand(name);
  const directory = named.get('cwd') ?? named.get('chdir');
  // In `execSync(command, options)`, the options may name another directory.
  const hasUnknownOptions = !takesSeparateWords && !skipped && !directory && args.length > 1 && args.at(-1) === UNKNOWN;
  const variables = [...named].filter(([key]) => ENVIRONMENT_NAME.test(key));
  const options: ChildOptions = {
    cwd: hasUnknownOptions ? UNKNOWN : proc.disk.resolve(cwd, textOf(directory ?? '.')),
    env: { ...env, ...Object.fromEntries(variables.map(([key, value]) => [key, textOf(value)])) },
    input: named.has('input') ? new Input(() => textOf(named.get('input'))) : undefined,
  };
  // The second argument of `popen` is a mode, and that of `spawn("git", ["push"])` is the rest of the command.
  const words = takesSeparateWords && name !== 'popen' ? args : args.slice(0, Array.isArray(args[1]) ? 2 : 1);
  const argv = textsIn(skipped ? args.slice(skipped) : [...words, named.get('args') ?? []]);
  const isJoinedForShell = language === 'javascript' && named.has('shell') && argv[0]?.includes(' ');
  if (argv.length === 1 || isJoinedForShell) proc.sh(argv.join(' '), options);
  else proc.exec(argv, options);
}
