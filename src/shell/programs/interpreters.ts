// Interpreters of other languages, with code on the command line, on standard input or in a small file.
import { derivedFrom, DOWNLOADED, UNKNOWN } from '../../model/unknown.ts';
import { parseOptions, type Options } from '../../system/options.ts';
import { followCode } from '../code/calls.ts';
import type { Language } from '../code/tokens.ts';
import type { Value } from '../code/values.ts';
import type { Outcome } from '../effects.ts';
import { prints, Process, type Program } from '../process.ts';
import { awk } from './awk.ts';
import { packageManager, runListed, runScript } from './packages.ts';
import { followScript } from './shells.ts';

/** Every branch of a file counts, taken or not, which is fair only to a file that does one thing. */
const MAX_CODE_FILE_CHARACTERS = 2048;

function follow(process: Process, code: string, language: Language, args: string[] = [], isFile = false): Outcome {
  if (code.trimStart().startsWith(DOWNLOADED)) return process.exec([DOWNLOADED]);
  const variables = new Map<string, Value>([
    ['sys.argv', [UNKNOWN, ...args]],
    ['process.argv', [UNKNOWN, ...(isFile ? [UNKNOWN] : []), ...args]],
    ...['ARGV', '@ARGV', '$ARGV'].map((name): [string, Value] => [name, args]),
  ]);
  const text = followCode(process, code, language, variables);
  return prints(() => (text === UNKNOWN ? derivedFrom(process.input.rest()) : text));
}

/** `-n` and `-p` of Perl and Ruby run the code for each line of the input, which it has in `$_`. */
function eachLine(process: Process, code: string, options: Options): Outcome {
  // A condition or a substitution decides what becomes of a line, and neither is followed.
  const takesLineAsIs = /^[^/?&|]*$/.test(code) && !/\b(?:if|unless|next|last|s|tr|y|g?sub)\b/.test(code);
  if (!takesLineAsIs || !code.includes('$_')) return follow(process, code, 'other', options.operands);
  const lines = process.readAll(options.operands).split('\n').filter(Boolean);
  process.repeat(lines, UNKNOWN, (line) => {
    followCode(process, code, 'other', new Map([['$_', line]]));
    return {};
  });
  return prints(() => UNKNOWN);
}

function interpret(process: Process, language: Language, options: Options): Outcome | undefined {
  const [file = '-', ...rest] = options.operands;
  if (options.has('in-place')) process.rewrite(options.has('code') ? options.operands : rest);
  if (options.has('module')) return process.exec([options.value('module') ?? '', ...options.operands]);
  const given = options.values('code').join('\n');
  if (options.has('each-line') && given) return eachLine(process, given, options);
  if (options.has('code')) return follow(process, given, language, options.operands);
  if (options.has('check', 'version', 'test')) return undefined;
  return followScript(process, file, (code, script) => {
    if (script && (code.length > MAX_CODE_FILE_CHARACTERS || /(?:^|[/._-])(?:tests?|spec)[._-][^/]*$/.test(script)))
      return undefined;
    const scope = Object.assign(process.scope.child(), { script: script ?? process.scope.script });
    return follow(new Process(process.machine, scope, process.input, process.run), code, language, rest, true);
  });
}

const interpreter =
  (language: Language, spec: string): Program =>
  (process) =>
    interpret(process, language, process.options(spec, true));

const node: Program = (process) => {
  const options = parseOptions(
    process.args.map((arg) => (arg === '-pe' ? '-p' : arg)),
    'e|eval|code= p|print= r|require= import= input-type= loader= run= c|check v|version test',
    true,
  );
  if (options.has('run')) return runScript(process, [...options.values('run'), ...options.operands]);
  const printed = options.value('print');
  if (printed === undefined) return interpret(process, 'javascript', options);
  const code = printed === '-e' ? (options.operands.shift() ?? '') : printed;
  return follow(process, /[;\n]/.test(code) ? code : `console.log(${code})`, 'javascript', options.operands);
};

const python: Program = (process) => {
  // What follows the code or the module is its own.
  const end = process.args.findIndex((arg) => /^-[a-zA-Z]*[cm]$/.test(arg));
  const isOwn = end >= 0 && !process.args.slice(0, end).some((arg) => arg === '-' || arg.endsWith('.py'));
  const args = isOwn ? process.args.toSpliced(end + 2, 0, '--') : process.args;
  return interpret(process, 'python', parseOptions(args, 'c|code= m|module= W= X= V|version', true));
};

export const INTERPRETERS: Record<string, Program> = {
  python,
  pypy: python,
  py: python,
  node,
  tsx: node,
  'ts-node': node,
  zx: node,
  bun: (process) => (/^-|\.[cm]?[jt]s$/.test(process.args[0] ?? '') ? node(process) : packageManager(process)),
  deno(process) {
    const [verb, first, ...args] = process.options().operands;
    if (first === undefined) return undefined;
    if (verb === 'task') return runListed(process, 'deno.json', 'tasks', first);
    if (verb === 'eval') return follow(process, first, 'javascript', args);
    return verb === 'run' ? interpret(process, 'javascript', parseOptions([first, ...args], '', true)) : undefined;
  },
  perl: interpreter('other', 'E|e|code= n|p|each-line i|in-place? M? m? I? F? C? c|check v|version'),
  ruby: interpreter('other', 'e|code= n|p|each-line i|in-place? r= I= c|check v|version'),
  php: interpreter('other', 'r|code= d= l|check v|version'),
  lua: interpreter('other', 'e|code= l= v|version'),
  R: interpreter('other', 'e|code= version'),
  Rscript: interpreter('other', 'e|code= version'),
  elixir: interpreter('other', 'e|eval|code= v|version'),
  awk,
  nawk: awk,
  mawk: awk,
};
