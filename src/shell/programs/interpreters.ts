// Interpreters of other languages, with code on the command line, on standard input or in a small file.
import { derivedFrom, DOWNLOADED, isKnown, UNKNOWN } from '../../model/unknown.ts';
import { followCode } from '../code/calls.ts';
import { inPlace } from '../code/in-place.ts';
import { tokenize, type Language } from '../code/tokens.ts';
import { prints, Process, type Program } from '../process.ts';
import { asLines } from './printers.ts';
import { RUNNERS } from './runners.ts';
import { followScript } from './shells.ts';

/** Every call in a file counts, reached or not, which is fair only to a file that does one thing. */
const MAX_CODE_FILE_CHARACTERS = 2048;

function follow(process: Process, code: string, language: Language): undefined {
  if (code.trimStart().startsWith(DOWNLOADED)) process.exec([DOWNLOADED]);
  else followCode(process, code, language);
}

function interpreter(language: Language, spec: string): Program {
  return (process) => {
    const options = process.options(spec, true);
    const [file = '-', ...rest] = options.operands;
    if (options.has('in-place')) inPlace(process, options.has('code') ? options.operands : rest);
    if (options.has('module'))
      return process.exec([
        options.value('module') ?? '',
        ...process.args.slice(process.args.indexOf(options.value('module') ?? '') + 1),
      ]);
    if (options.has('code')) return follow(process, options.values('code').join('\n'), language);
    if (options.has('check', 'version', 'test')) return undefined;
    return followScript(process, file, (code, script) => {
      if (script && (code.length > MAX_CODE_FILE_CHARACTERS || /(?:^|[/._-])(?:tests?|spec)[._-][^/]*$/.test(script)))
        return undefined;
      const scope = Object.assign(process.scope.child(), { script: script ?? process.scope.script });
      return follow(new Process(process.machine, scope, process.input, process.run), code, language);
    });
  };
}

const node = interpreter(
  'javascript',
  'p|print|e|eval|code= r|require= import= input-type= loader= c|check v|version test',
);

const awk: Program = (process) => {
  const options = process.options('F= v= f= i|include=', true);
  const [code = '', ...files] = options.has('f') ? ['', ...options.operands] : options.operands;
  if (options.values('include').includes('inplace')) inPlace(process, files);
  const tokens = tokenize(code, 'other');
  for (const [index, { kind, text }] of tokens.entries()) {
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    if (kind !== 'string') continue;
    const printed = tokens
      .slice(0, index)
      .findLast((token) => /^(?:printf?|[;{}])$/.test(token.text))
      ?.text.startsWith('print');
    if (after?.text === '|' && tokens[index + 2]?.text === 'getline') process.sh(text);
    else if (printed && before?.text === '>') process.write(text);
    else if (printed && before?.text === '|')
      process.sh(`printf '%s\\n' "$1" | ${text}`, {
        parameters: ['sh', tokens[index - 2]?.kind === 'string' ? (tokens[index - 2]?.text ?? '') : UNKNOWN],
      });
  }
  if (/system\(\s*\$0\s*\)/.test(code)) process.sh(process.readAll(files));
  followCode(process, code, 'other');
  const field = /^\{\s*print \$(\d|NF);?\s*\}$/.exec(code.trim())?.[1];
  return prints(() => {
    const text = process.readAll(files);
    if (!field || !isKnown(text)) return derivedFrom(text);
    const pick = (line: string): string =>
      field === '0'
        ? line
        : (line
            .trim()
            .split(options.value('F') ?? /\s+/)
            .at(field === 'NF' ? -1 : Number(field) - 1) ?? '');
    return asLines(text.split('\n').filter(Boolean).map(pick));
  });
};

const python: Program = (process) => {
  // What follows the code or the module is its own.
  const end = process.args.findIndex((arg) => /^-[a-zA-Z]*[cm]$/.test(arg));
  if (end >= 0) process.args.splice(end + 2, 0, '--');
  const outcome = interpreter('python', 'c|code= m|module= W= X= V|version')(process);
  if (end >= 0) process.args.splice(end + 2, 1);
  return outcome;
};

export const INTERPRETERS: Record<string, Program> = {
  python,
  pypy: python,
  node,
  tsx: node,
  'ts-node': node,
  zx: node,
  bun: (process) => (/^-|\.[cm]?[jt]s$/.test(process.args[0] ?? '') ? node(process) : RUNNERS.pnpm?.(process)),
  deno: (process) =>
    process.args[0] === 'eval' ? follow(process, process.args.at(-1) ?? '', 'javascript') : undefined,
  perl: interpreter('other', 'E|e|code= i|in-place? M? m? I? F? C? c|check v|version'),
  ruby: interpreter('other', 'e|code= i|in-place? r= I= c|check v|version'),
  php: interpreter('other', 'r|code= d= l|check v|version'),
  lua: interpreter('other', 'e|code= l= v|version'),
  awk,
  gawk: awk,
  mawk: awk,
};
