// Programs that turn text into other text. A command can be spelled out through them, or a list of files narrowed.
import { derivedFrom, UNKNOWN } from '../../model/unknown.ts';
import { parseJson, unique, valueAt } from '../../system/values.ts';
import { withPosixClasses } from '../../system/wildcards.ts';
import { ownValue } from '../arguments.ts';
import type { Program } from '../process.ts';
import { prints } from '../result.ts';
import { asLines, linesIn, unescaped } from '../text.ts';
import { filter } from './filter.ts';
import { grep, ripgrep } from './grep.ts';

const cat: Program = (proc) =>
  prints(() => {
    const options = proc.options();
    const text = proc.readAll(options.operands);
    const marksLines = options.has('n', 'b', 'A', 'e', 'E');
    return marksLines ? derivedFrom(text) : text;
  });

const tee: Program = (proc) => {
  const options = proc.options('a|append');
  for (const file of options.operands) proc.write(file, proc.input.rest(), { append: options.has('append') });
  return prints(() => proc.input.rest());
};

/** Only a plain path to a string is modelled, as in `jq -r .scripts.test`. */
const jq: Program = (proc) => {
  const options = proc.options('r|raw-output');
  const [query = '', ...files] = options.operands;
  if (!/^(?:\.\w+)+$/.test(query) || !options.has('raw-output')) return undefined;
  return filter(proc, files, (text) => {
    const value = valueAt(parseJson(text), query.split('.').slice(1));
    return typeof value === 'string' ? `${value}\n` : undefined;
  });
};

function charactersBetween(from: string, to: string): string {
  const first = from.charCodeAt(0);
  return Array.from({ length: to.charCodeAt(0) - first + 1 }, (_, index) => String.fromCharCode(first + index)).join(
    '',
  );
}

/** The characters of `a-z` or `[:space:]`. */
function characterSet(text: string): string[] {
  const withRanges = withPosixClasses(unescaped(text)).replace('\\s', ' \t\n');
  return [...withRanges.replace(/(.)-(.)/gs, (_, from: string, to: string) => charactersBetween(from, to))];
}

const tr: Program = (proc) => {
  const options = proc.options('d|delete');
  return filter(proc, [], (text) => {
    if (options.has('c', 'C', 's')) return undefined;
    const [from = [], to = []] = options.operands.map(characterSet);
    const translate = (letter: string): string =>
      from.includes(letter) ? (to[from.indexOf(letter)] ?? to.at(-1) ?? '') : letter;
    return [...text].map(translate).join('');
  });
};

const headOrTail: Program = (proc) => {
  const options = proc.options('n|lines= c|bytes=');
  const isHead = proc.run.program === 'head';
  const count = options.value('lines') ?? proc.args.find((arg) => /^-\d+$/.test(arg))?.slice(1) ?? '10';
  const bytes = options.value('bytes');
  return filter(proc, options.operands, (text) => {
    if (bytes !== undefined) {
      const isAscii = !/[^\0-~]/.test(text);
      return isHead && isAscii && /^\d+$/.test(bytes) ? text.slice(0, Number(bytes)) : undefined;
    }
    const lines = linesIn(text);
    if (isHead) return asLines(lines.slice(0, Number(count)));
    // `tail -n +2` starts at the second line.
    return asLines(lines.slice(count.startsWith('+') ? Number(count) - 1 : -Number(count)));
  });
};

/** Only one range is modelled: `2`, `2-` or `2-4`. */
const cut: Program = (proc) => {
  const options = proc.options('d|delimiter= f|fields= b|c|characters=');
  const [, from, dash, to] =
    /^(\d+)(-?)(\d*)$/.exec(options.value('fields') ?? options.value('characters') ?? '') ?? [];
  const end = dash ? Number(to) || undefined : Number(from);
  const separator = options.has('fields') ? (options.value('delimiter') ?? '\t') : '';
  const pick = (line: string): string =>
    line.includes(separator)
      ? line
          .split(separator)
          .slice(Number(from) - 1, end)
          .join(separator)
      : line;
  return filter(proc, options.operands, (text) => from && asLines(linesIn(text).map(pick)));
};

const uniq: Program = (proc) => {
  const { operands } = proc.options('f= s= w=');
  const [, output] = operands;
  if (output) proc.write(output);
  const hasOptions = operands.length < proc.args.length;
  return filter(proc, operands.slice(0, 1), (text) =>
    hasOptions ? undefined : asLines(linesIn(text).filter((line, at, all) => line !== all[at - 1])),
  );
};

const sort: Program = (proc) => {
  const options = proc.options('o|output= k|key= t|field-separator= r|reverse u|unique');
  proc.rewrite(options.values('output'));
  return filter(proc, options.operands, (text) => {
    if (options.names().some((name) => name !== 'reverse' && name !== 'unique')) return undefined;
    const lines = (options.has('unique') ? unique(linesIn(text)) : linesIn(text)).sort();
    return asLines(options.has('reverse') ? lines.reverse() : lines);
  });
};

const paste: Program = (proc) => {
  const options = proc.options('s|serial d|delimiters=');
  const separator = unescaped(options.value('delimiters') ?? '\t');
  const joinsLines = options.has('serial') && separator.length < 2;
  return filter(proc, options.operands, (text) => (joinsLines ? `${linesIn(text).join(separator)}\n` : undefined));
};

const envsubst: Program = (proc) => {
  const valueOf = (_: string, braced?: string, bare?: string): string =>
    ownValue(proc.run.env, braced ?? bare ?? '') ?? UNKNOWN;
  return filter(proc, [], (text) => text.replace(/\$(?:\{(\w+)\}|(\w+))/g, valueOf));
};

export const FILTERS: Record<string, Program> = {
  cat,
  tee,
  sponge: tee,
  grep,
  egrep: grep,
  fgrep: grep,
  rg: ripgrep,
  jq,
  tr,
  head: headOrTail,
  tail: headOrTail,
  cut,
  uniq,
  sort,
  paste,
  envsubst,
  rev: (proc) => filter(proc, proc.args, (text) => asLines(linesIn(text).map((line) => [...line].reverse().join('')))),
  tac: (proc) => filter(proc, proc.args, (text) => asLines(linesIn(text).reverse())),
};
