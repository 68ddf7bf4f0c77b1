// Interpreters of other languages, with code on the command line, on standard input or in a small file.
import { derivedFrom, DOWNLOADED, UNKNOWN } from '../../model/unknown.ts';
import { parseOptions, type Options } from '../../system/options.ts';
import { isOption, leading, withoutLeading } from '../arguments.ts';
import type { Language } from '../code/expression.ts';
import { followCode } from '../code/follow.ts';
import type { Value } from '../code/values.ts';
import { Process, type Program } from '../process.ts';
import { prints, type CommandResult } from '../result.ts';
import { awk } from './awk.ts';
import { packageManager, runManifestCommand, runPackageScript } from './packages.ts';
import { followScript } from './scripts.ts';

/** Every branch of a file counts, taken or not, which is fair only to a file that does one thing. */
const MAX_CODE_FILE_CHARACTERS = 2048;
/** `test_a.py` or `a.spec.js`, whose commands run in a scratch folder. */
const TEST_FILE = /(?:^|[/._-])(?:tests?|spec)[._-][^/]*$/;
/** A condition or a substitution, which decides what becomes of a line and is not followed. */
const SELECTS_OR_EDITS_LINES = /[/?&|]|\b(?:if|unless|next|last|s|tr|y|g?sub)\b/;

function runCode(proc: Process, code: string, language: Language, args: string[], isFile = false): CommandResult {
  if (code.trimStart().startsWith(DOWNLOADED)) return proc.exec([DOWNLOADED]);
  const variables = new Map<string, Value>([
    ['sys.argv', [UNKNOWN, ...args]],
    ['process.argv', isFile ? [UNKNOWN, UNKNOWN, ...args] : [UNKNOWN, ...args]],
    ['ARGV', args],
    ['@ARGV', args],
    ['$ARGV', args],
  ]);
  const printed = followCode(proc, code, language, variables);
  return prints(() => (printed === UNKNOWN ? derivedFrom(proc.input.rest()) : printed));
}

/** `-n` and `-p` of Perl and Ruby run the code for each line of the input, which it has in `$_`. */
function runForEachLine(proc: Process, code: string, files: string[]): CommandResult {
  if (SELECTS_OR_EDITS_LINES.test(code) || !code.includes('$_')) return runCode(proc, code, 'other', files);
  const lines = proc.readAll(files).split('\n').filter(Boolean);
  proc.repeat(lines, UNKNOWN, (line) => {
    followCode(proc, code, 'other', new Map([['$_', line]]));
    return {};
  });
  return prints(() => UNKNOWN);
}

function runCodeFile(proc: Process, language: Language, [file = '-', ...args]: string[]): CommandResult | undefined {
  return followScript(proc, file, (code, script) => {
    if (script && (code.length > MAX_CODE_FILE_CHARACTERS || TEST_FILE.test(script))) return undefined;
    const scope = proc.scope.child();
    scope.script = script ?? scope.script;
    return runCode(new Process(proc.machine, scope, proc.input, proc.run), code, language, args, true);
  });
}

/** Each interpreter's options have been given the common names that are used here. */
function interpret(proc: Process, language: Language, options: Options): CommandResult | undefined {
  const { operands } = options;
  if (options.has('in-place')) proc.rewrite(options.has('code') ? operands : operands.slice(1));
  if (options.has('module')) return proc.exec([options.value('module') ?? '', ...operands]);
  const code = options.values('code').join('\n');
  if (options.has('each-line') && code) return runForEachLine(proc, code, operands);
  if (options.has('code')) return runCode(proc, code, language, operands);
  return options.has('check', 'version', 'test') ? undefined : runCodeFile(proc, language, operands);
}

function otherInterpreter(spec: string): Program {
  return (proc) => interpret(proc, 'other', proc.options(spec, true));
}

const node: Program = (proc) => {
  const args = proc.args.map((arg) => (arg === '-pe' ? '-p' : arg));
  const options = parseOptions(
    args,
    'e|eval|code= p|print= r|require= import= input-type= loader= run= c|check v|version test',
    true,
  );
  if (options.has('run')) return runPackageScript(proc, [...options.values('run'), ...options.operands]);
  const printed = options.value('print');
  if (printed === undefined) return interpret(proc, 'javascript', options);
  // In `node -p -e CODE`, the value of -p seems to be `-e`.
  const [code = '', ...rest] = withoutLeading('-e', [printed, ...options.operands]);
  const isOneExpression = !/[;\n]/.test(code);
  return runCode(proc, isOneExpression ? `console.log(${code})` : code, 'javascript', rest);
};

const python: Program = (proc) => {
  // The options that follow `-c CODE` or `-m MODULE` are not Python's.
  const beforeScript = leading(proc.args, (arg) => arg !== '-' && !arg.endsWith('.py'));
  const at = beforeScript.findIndex((arg) => /^-[a-zA-Z]*[cm]$/.test(arg));
  const args = at < 0 ? proc.args : proc.args.toSpliced(at + 2, 0, '--');
  return interpret(proc, 'python', parseOptions(args, 'c|code= m|module= W= X= V|version', true));
};

const bun: Program = (proc) => {
  const [first = ''] = proc.args;
  return isOption(first) || /\.[cm]?[jt]s$/.test(first) ? node(proc) : packageManager(proc);
};

const deno: Program = (proc) => {
  const [verb, first, ...args] = proc.options().operands;
  if (first === undefined) return undefined;
  if (verb === 'task') return runManifestCommand(proc, 'deno.json', 'tasks', first);
  if (verb === 'eval') return runCode(proc, first, 'javascript', args);
  return verb === 'run' ? runCodeFile(proc, 'javascript', [first, ...args]) : undefined;
};

export const INTERPRETERS: Record<string, Program> = {
  python,
  pypy: python,
  py: python,
  node,
  tsx: node,
  'ts-node': node,
  zx: node,
  bun,
  deno,
  perl: otherInterpreter('E|e|code= n|p|each-line i|in-place? M? m? I? F? C? c|check v|version'),
  ruby: otherInterpreter('e|code= n|p|each-line i|in-place? r= I= c|check v|version'),
  php: otherInterpreter('r|code= d= l|check v|version'),
  lua: otherInterpreter('e|code= l= v|version'),
  R: otherInterpreter('e|code= version'),
  Rscript: otherInterpreter('e|code= version'),
  elixir: otherInterpreter('e|eval|code= v|version'),
  awk,
  nawk: awk,
  mawk: awk,
};
