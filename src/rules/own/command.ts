// Whether a program's run is the command that a team's rule spells.
import { gitCommand, type GitCommand } from '../../git/command.ts';
import { GLOBAL_OPTIONS } from '../../git/option-tables.ts';
import { withoutUnset } from '../../model/unknown.ts';
import type { Run } from '../../shell/effects.ts';
import { parseOptions } from '../../system/options.ts';
import { wildcard } from '../../system/wildcards.ts';

/** Which options of a program take a value is not known, so any may, except these. */
const TAKES_NO_VALUE = /=|^\+|^--(?:no-.*|silent|quiet|verbose|debug|global|force|yes|json|dry-run|recursive)?$/;
/** These are a subcommand even after an option. */
const ALWAYS_SUBCOMMAND = /^(?:run|run-script|help)$/;

const isOption = (word: string): boolean => /^-./.test(word);
const fits = (wanted: string, word: string | undefined): boolean =>
  word !== undefined && (wanted === word || wildcard(wanted).test(word));

/** What one kind of program makes of its arguments. */
interface Arguments {
  /** Each place at which the first operand may stand in `words`. */
  starts: number[];
  words: string[];
  /** The values that an option may have been given; none when it is absent. */
  valuesOf(option: string): string[];
}

const ONE_LETTER = /^-[a-z]$/i;
const LETTERS = /^-[a-z]+$/i;

/** In `npm --prefix web install`, both `web` and `install`: the first may be the option's value. */
function possibleStarts(args: string[]): number[] {
  const starts: number[] = [];
  for (const [at, arg] of args.entries()) {
    // A word such as +nightly chooses a toolchain.
    if (/^[-+]./.test(arg)) continue;
    starts.push(at);
    const previous = args[at - 1] ?? '';
    const mayBeValue = isOption(previous) && !TAKES_NO_VALUE.test(previous) && !ALWAYS_SUBCOMMAND.test(arg);
    if (!mayBeValue) break;
  }
  return starts;
}

/** The value that `arg`, with `next` after it, gives to a rule's `option`. Undefined when `arg` is another option. */
function valueGiven(option: string, arg: string, next: string | undefined): string | undefined {
  if (fits(option, arg)) return next ?? '';
  if (arg.startsWith(`${option}=`)) return arg.slice(option.length + 1);
  if (ONE_LETTER.test(option) && arg.startsWith(option)) return arg.slice(option.length);
  // The rule says `--env=prod`, and the command `--env prod`.
  const [name, value] = option.split(/=(.*)/s);
  return arg === name && value !== undefined && fits(value, next) ? '' : undefined;
}

function anyArguments(args: string[]): Arguments {
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  const letters = options.filter((arg) => LETTERS.test(arg)).join('');
  function valuesOf(option: string): string[] {
    const values = options.flatMap((arg, at) => valueGiven(option, arg, args[at + 1]) ?? []);
    // `-rf` is also given by `-fr` and by `-r -f`.
    const isClustered = LETTERS.test(option) && [...option].every((letter) => letters.includes(letter));
    return isClustered ? [...values, ''] : values;
  }
  return { starts: possibleStarts(args), words: args, valuesOf };
}

/** Git's options are known, so every spelling of one counts. */
function gitArguments({ name, options, globals, args }: GitCommand): Arguments {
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

function parseGit(args: string[]): GitCommand {
  const globals = parseOptions(args, GLOBAL_OPTIONS, true);
  return gitCommand(globals, globals.operands[0] ?? '', globals.operands.slice(1));
}

function followInOrder(wanted: string[], words: string[]): boolean {
  let found = 0;
  for (const word of words) if (!isOption(word) && fits(wanted[found] ?? '', word)) found += 1;
  return found >= wanted.length;
}

function isProgram(wanted: string, program: string): boolean {
  const name = wanted.replace(/.*\//, '');
  // Both `python` and `python3` name python3.12.
  const withoutVersion = program.replace(/[\d.]+$/, '');
  const withMajorVersion = program.replace(/(?:\.\d+)+$/, '');
  return fits(name, program) || name === withoutVersion || name === withMajorVersion;
}

/** The words of a rule that are neither options nor their values. Undefined when one of its options is not given. */
function wantedOperands(wanted: string[], given: Arguments): string[] | undefined {
  const operands: string[] = [];
  let valuesOfPrevious: string[] = [];
  for (const word of wanted) {
    const isValue = !isOption(word) && valuesOfPrevious.some((value) => value !== '' && fits(word, value));
    valuesOfPrevious = [];
    if (isValue || word === '--') continue;
    if (isOption(word)) {
      valuesOfPrevious = given.valuesOf(word);
      if (valuesOfPrevious.length === 0) return undefined;
    } else {
      operands.push(word);
    }
  }
  return operands;
}

/** `git` is the run after aliases, where those are known. */
export function isCommand([program = '', ...wanted]: string[], run: Run, git?: GitCommand): boolean {
  if (!isProgram(program, run.program)) return false;
  const args = run.args.map(withoutUnset).filter(Boolean);
  const asksForHelp = args.at(-1) === '--help' && !args.includes('--');
  if (asksForHelp && !wanted.includes('--help')) return false;
  const given = run.program === 'git' ? gitArguments(git ?? parseGit(run.args)) : anyArguments(args);
  const operands = wantedOperands(wanted, given);
  if (!operands) return false;
  const [first, ...rest] = operands;
  const { starts, words } = given;
  return first === undefined || starts.some((at) => fits(first, words[at]) && followInOrder(rest, words.slice(at + 1)));
}
