// Whether a program's run is the command that a team's rule spells.
import { gitCommand, type GitCommand } from '../../git/command.ts';
import { GLOBAL_OPTIONS } from '../../git/option-tables.ts';
import { withoutUnset } from '../../model/unknown.ts';
import type { Run } from '../../shell/effects.ts';
import { parseOptions } from '../../system/options.ts';
import { wildcard } from '../../system/wildcards.ts';

/** Which options of a program take a value is not known, so any may, except these. */
const SWITCH = /=|^\+|^--(?:no-.*|silent|quiet|verbose|debug|global|force|yes|json|dry-run|recursive)?$/;
/** These are a subcommand even after an option. */
const VERB = /^(?:run|run-script|help)$/;

const isOption = (word: string): boolean => /^-./.test(word);
const fits = (wanted: string, word: string | undefined): boolean =>
  word !== undefined && (wanted === word || wildcard(wanted).test(word));

/** What one kind of program makes of its arguments. */
interface Reading {
  /** Each place at which the first operand may stand in `words`. */
  starts: number[];
  words: string[];
  /** The values that an option may have been given; none when it is absent. */
  valuesOf(option: string): string[];
}

function readAny(args: string[]): Reading {
  const starts: number[] = [];
  for (const [at, arg] of args.entries()) {
    // A word such as +nightly chooses a toolchain.
    if (/^[-+]./.test(arg)) continue;
    starts.push(at);
    const before = args[at - 1] ?? '';
    if (!isOption(before) || SWITCH.test(before) || VERB.test(arg)) break;
  }
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  const letters = options.filter((arg) => /^-[a-z]+$/i.test(arg)).join('');
  function valuesOf(option: string): string[] {
    const values = options.flatMap((arg, at) => {
      if (fits(option, arg)) return [args[at + 1] ?? ''];
      if (arg.startsWith(`${option}=`)) return [arg.slice(option.length + 1)];
      if (/^-[a-z]$/i.test(option) && arg.startsWith(option)) return [arg.slice(option.length)];
      const [name, value] = option.split(/=(.*)/s);
      return arg === name && value !== undefined && fits(value, args[at + 1]) ? [''] : [];
    });
    const isClustered = /^-[a-z]+$/i.test(option) && [...option].every((letter) => letters.includes(letter));
    return isClustered ? [...values, ''] : values;
  }
  return { starts, words: args, valuesOf };
}

/** Git's options are known, so every spelling of one counts. */
function readGit({ name, options, globals, args }: GitCommand): Reading {
  function valuesOf(option: string): string[] {
    const asked = gitCommand(globals, name, [option]).options;
    const names = asked.names();
    const isGiven = (each: string): boolean =>
      asked.isOff(each)
        ? options.isOff(each)
        : options.values(each).some((value) => fits(asked.value(each) || '*', value));
    if (names.every(isGiven)) return ['', ...names.flatMap((each) => options.values(each))];
    if (option.includes('*')) return args.some((arg) => fits(option, arg)) ? [''] : [];
    return globals.values(option.replace(/^--?/, ''));
  }
  return { starts: [0], words: [name, ...options.operands], valuesOf };
}

function gitIn(args: string[]): GitCommand {
  const globals = parseOptions(args, GLOBAL_OPTIONS, true);
  return gitCommand(globals, globals.operands[0] ?? '', globals.operands.slice(1));
}

function followInOrder(wanted: string[], words: string[]): boolean {
  let found = 0;
  for (const word of words) if (!isOption(word) && fits(wanted[found] ?? '', word)) found += 1;
  return found >= wanted.length;
}

/** `git` is the run after aliases, where those are known. */
export function isCommand([program = '', ...wanted]: string[], run: Run, git?: GitCommand): boolean {
  const name = program.replace(/.*\//, '');
  // Both `python` and `python3` name python3.12.
  const unversioned = [/[\d.]+$/, /(?:\.\d+)+$/].map((version) => run.program.replace(version, ''));
  if (!fits(name, run.program) && !unversioned.includes(name)) return false;
  const args = run.args.map(withoutUnset).filter(Boolean);
  const reading = run.program === 'git' ? readGit(git ?? gitIn(run.args)) : readAny(args);
  if (args.at(-1) === '--help' && !args.includes('--') && !wanted.includes('--help')) return false;

  const operands: string[] = [];
  for (let at = 0; at < wanted.length; at += 1) {
    const [word = '', next] = wanted.slice(at);
    if (word === '--') continue;
    if (!isOption(word)) {
      operands.push(word);
      continue;
    }
    const values = reading.valuesOf(word);
    if (values.length === 0) return false;
    if (next !== undefined && !isOption(next) && values.some((value) => value && fits(next, value))) at += 1;
  }
  const [first, ...rest] = operands;
  const { starts, words } = reading;
  return first === undefined || starts.some((at) => fits(first, words[at]) && followInOrder(rest, words.slice(at + 1)));
}
