// Programs whose output follows from their arguments.
import path from 'node:path';
import { isKnown, UNKNOWN } from '../../model/unknown.ts';
import { shellQuote } from '../../system/text.ts';
import { sequence } from '../braces.ts';
import type { Outcome } from '../effects.ts';
import { prints, type Process, type Program } from '../process.ts';

const ESCAPES: Record<string, string> = {
  n: '\n',
  t: '\t',
  r: '\r',
  e: '\x1b',
  a: '\x07',
  b: '\b',
  f: '\f',
  v: '\v',
  '\\': '\\',
};

export function unescaped(text: string): string {
  return text.replace(
    /\\(?:x([\da-f]{1,2})|u([\da-f]{4})|(0?[0-7]{1,3})|(.))/gis,
    (all, hex?: string, wide?: string, octal?: string, letter?: string) =>
      letter === undefined
        ? String.fromCharCode(parseInt(hex ?? wide ?? octal ?? '', octal ? 8 : 16))
        : (ESCAPES[letter] ?? all),
  );
}

const inBase = (base: number) => (arg: string) =>
  /^(?:-?[1-9]\d*|0?)$/.test(arg) ? Number(arg).toString(base) : UNKNOWN;

const CONVERSIONS: Record<string, (arg: string) => string> = {
  s: (arg) => arg,
  b: unescaped,
  q: shellQuote,
  c: (arg) => arg.charAt(0),
  d: inBase(10),
  i: inBase(10),
  o: inBase(8),
  x: inBase(16),
};

/** The output of `printf`, which uses its format again while arguments remain. */
export function formatted(given: string[]): string {
  const [format = '', ...args] = given.slice(given[0] === '--' ? 1 : 0);
  if (format.length * args.length > 1 << 23) return UNKNOWN;
  let output = '';
  let used = 0;
  const convert = (_: string, flags: string, width: string, precision: string | undefined, letter: string): string => {
    if (letter === '%') return '%';
    const size = Number(width === '*' ? args[used++] : width);
    const arg = args[used++] ?? '';
    const text = (CONVERSIONS[letter]?.(arg) ?? UNKNOWN).slice(
      0,
      precision && isKnown(arg) ? Number(precision) : undefined,
    );
    if (!(size < 1000)) return UNKNOWN;
    return flags.includes('-') ? text.padEnd(size) : text.padStart(size, flags.includes('0') ? '0' : ' ');
  };
  do output += unescaped(format).replace(/%([-+ #0]*)(\*|\d*)(?:\.(\d+))?(?:\([^)]*\))?([a-zA-Z%])/g, convert);
  while (used > 0 && used < args.length);
  return output;
}

export const asLines = (items: string[], end = '\n'): string => items.map((item) => item + end).join('');

export function echo({ args }: Process): Outcome {
  const count = args.findIndex((arg) => !/^-[neE]+$/.test(arg));
  const flags = args.slice(0, count < 0 ? undefined : count).join('');
  const text = count < 0 ? '' : args.slice(count).join(' ');
  return { ok: true, out: () => (flags.includes('e') ? unescaped(text) : text) + (flags.includes('n') ? '' : '\n') };
}

/** Only a program's name matters to the analysis, so any directory will do. */
export const locate = (process: Process): Outcome =>
  prints(() => asLines(process.options().operands.map((name) => (name.includes('/') ? name : `/usr/bin/${name}`))));

const resolved: Program = (process) => {
  const files = process.options().operands.map((file) => process.path(file));
  return prints(() => asLines(files));
};

const mktemp: Program = (process) => {
  const options = process.options('d|directory p|tmpdir? suffix= t');
  const [template] = options.operands.slice(-1);
  const name = (template ?? 'tmp.XXXXXX').replace(/X{3,}/, `unnamed${process.machine.effects.length}`);
  const folder =
    options.value('tmpdir') ||
    options.operands.at(-2) ||
    (process.run.env.TMPDIR ?? process.machine.env.TMPDIR ?? '/tmp');
  const file = template && !options.has('tmpdir', 't') ? name : `${folder}/${name}`;
  process.disk.changed.set(
    process.path(file),
    options.has('directory') ? { type: 'directory' } : { type: 'file', content: '' },
  );
  return prints(() => `${file}\n`);
};

const ls: Program = (process) =>
  prints(() => {
    const options = process.options('a|all A|almost-all d|directory');
    if (options.has('l', 'R')) return UNKNOWN;
    const isShown = (name: string): boolean => options.has('all', 'almost-all') || !name.startsWith('.');
    const entriesOf = (file: string): string[] =>
      process.isDirectory(file) && !options.has('directory')
        ? process.disk.list(process.path(file)).filter(isShown)
        : [file];
    return asLines((options.operands.length > 0 ? options.operands : ['.']).flatMap(entriesOf));
  });

export const PRINTERS: Record<string, Program> = {
  echo,
  printf: ({ args }) => prints(() => formatted(args)),
  yes: ({ args }) => prints(() => `${args.join(' ') || 'y'}\n`),
  seq: ({ args }) =>
    prints(() => {
      if (args.length === 0 || !args.every((arg) => /^-?\d+$/.test(arg))) return UNKNOWN;
      const numbers = args.map(Number);
      const [last = 0, first = 1, step = 1] = [numbers.pop(), ...numbers];
      return asLines(sequence(first, last, step));
    }),
  printenv: ({ args: [name = ''], run }) =>
    prints(() => `${(Object.hasOwn(run.env, name) && run.env[name]) || UNKNOWN}\n`),
  which: locate,
  realpath: resolved,
  readlink: (process) => (process.options().has('f', 'e', 'm', 'canonicalize') ? resolved(process) : undefined),
  dirname: (process) =>
    prints(() => asLines(process.options().operands.map((file) => (isKnown(file) ? path.dirname(file) : UNKNOWN)))),
  basename: ({ args: [file = '', suffix] }) => prints(() => `${path.basename(file, suffix)}\n`),
  mktemp,
  ls,
};
