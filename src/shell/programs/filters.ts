// Programs that turn text into other text. A command can be spelled out through them, or a list of files narrowed.
import { derivedFrom, isKnown, UNKNOWN } from '../../model/unknown.ts';
import { escapeRegExp } from '../../system/text.ts';
import { unique, valueAt } from '../../system/values.ts';
import { withPosixClasses } from '../../system/wildcards.ts';
import type { Outcome } from '../effects.ts';
import { prints, Process, type Program } from '../process.ts';
import { MAX_LINE, posixRegex } from '../regex.ts';
import { asLines, unescaped } from './printers.ts';

const MAX_FILTERED = 1 << 16;

/** `convert` returns undefined for a use that is not modelled. */
export function filter(process: Process, files: string[], convert: (text: string) => string | undefined): Outcome {
  return prints(() => {
    const text = process.readAll(files);
    process.machine.spend(Math.min(text.length, MAX_FILTERED) * 4);
    return (
      (text.length <= MAX_FILTERED && isKnown(text + process.args.join('')) ? convert(text) : undefined) ??
      derivedFrom(text)
    );
  });
}

export const linesIn = (text: string): string[] => (text ? text.replace(/\n$/, '').split('\n') : []);

const MAX_SEARCHED_FILES = 200;

/** The files that `grep -l` would name. */
function filesMatching(process: Process, starts: string[], matches: (text: string) => boolean): string {
  const files = starts.flatMap((start) =>
    process.isDirectory(start)
      ? process.disk
          .walk(process.path(start), undefined, MAX_SEARCHED_FILES)
          .map((name) => `${start.replace(/\/$/, '')}/${name}`)
      : start,
  );
  if (!files.every(isKnown)) return UNKNOWN;
  return asLines(files.filter((file) => matches(process.readData(file, 1 << 16))));
}

const grep: Program = (process) => {
  const options = process.options(
    'e|regexp= v|invert-match i|ignore-case E|extended-regexp F|fixed-strings x|line-regexp w|word-regexp o|only-matching l|files-with-matches R|r|recursive m|max-count= f= A= B= C=',
  );
  const patterns = options.has('regexp') ? options.values('regexp') : options.operands.splice(0, 1);
  const { program } = process.run;
  const isModelled = process.args.every(
    (arg) => !arg.startsWith('-') || /^-(?:-?|[viEFxwolRrhsIa]*(?:e.*|m\d*)?)$/.test(arg),
  );
  const isFixed = options.has('fixed-strings') || program === 'fgrep';
  const regexes = (): (RegExp | undefined)[] =>
    patterns.map((each) => {
      const source = isFixed ? escapeRegExp(each) : each;
      const isExtended = isFixed || options.has('extended-regexp') || program === 'egrep';
      return posixRegex(
        options.has('line-regexp') ? `^${source}$` : options.has('word-regexp') ? `\\b${source}\\b` : source,
        isExtended,
        options.has('ignore-case') ? 'gi' : 'g',
      );
    });
  const search = (text: string): string[] | undefined => {
    const all = regexes();
    const lines = linesIn(text);
    if (!isModelled || all.includes(undefined) || lines.some((line) => line.length > MAX_LINE)) return undefined;
    const found = (line: string): string[] => all.flatMap((regex) => (regex && line.match(regex)) ?? []);
    const kept = lines
      .filter((line) => found(line).length > 0 !== options.has('invert-match'))
      .slice(0, Number(options.value('max-count') ?? Infinity));
    return options.has('only-matching') ? kept.flatMap(found) : kept;
  };
  if (
    options.has('files-with-matches') &&
    (options.has('recursive') || options.operands.length > 0) &&
    isModelled &&
    patterns.every(isKnown)
  )
    return prints(() =>
      filesMatching(process, options.operands.length > 0 ? options.operands : ['.'], (text) =>
        Boolean(search(text)?.length),
      ),
    );
  return filter(process, options.operands, (text) => {
    const lines =
      options.has('files-with-matches', 'recursive') || options.operands.length > 1 ? undefined : search(text);
    return lines && asLines(lines);
  });
};

/** As grep, where that gives the same: on its input, or listing the files of a folder that is hidden itself. */
const rg: Program = (process) => {
  const { operands } = process.options('e=');
  const paths = operands.slice(1);
  const isPlain = process.args.every((arg) => !arg.startsWith('-') || /^-[viFxwol]+$/.test(arg));
  const lists = process.args.some((arg) => /^-\w*l/.test(arg));
  const isSame = lists ? paths.length > 0 && paths.every((each) => /^\.\w/.test(each)) : paths.length === 0;
  return isPlain && isSame && (lists || process.input.rest())
    ? grep(
        new Process(process.machine, process.scope, process.input, {
          ...process.run,
          args: [lists ? '-rE' : '-E', ...process.args],
        }),
      )
    : undefined;
};

/** Only a plain path to a string is modelled. */
const jq: Program = (process) => {
  const options = process.options('r|raw-output');
  const [query = '', ...files] = options.operands;
  if (!/^(?:\.\w+)+$/.test(query) || !options.has('raw-output')) return undefined;
  return filter(process, files, (text) => {
    const value = valueAt(parsedJson(text), query.split('.').slice(1));
    return typeof value === 'string' ? `${value}\n` : undefined;
  });
};

export function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function characterSet(text: string): string[] {
  const spelled = withPosixClasses(unescaped(text)).replace('\\s', ' \t\n');
  const rangeOf = (_: string, from: string, to: string): string =>
    Array.from({ length: to.charCodeAt(0) - from.charCodeAt(0) + 1 }, (__, index) =>
      String.fromCharCode(from.charCodeAt(0) + index),
    ).join('');
  return [...spelled.replace(/(.)-(.)/gs, rangeOf)];
}

const tr: Program = (process) => {
  const options = process.options('d|delete');
  return filter(process, [], (text) => {
    if (options.has('c', 'C', 's')) return undefined;
    const [from = [], to = []] = options.operands.map(characterSet);
    return [...text]
      .map((letter) => (from.includes(letter) ? (to[from.indexOf(letter)] ?? to.at(-1) ?? '') : letter))
      .join('');
  });
};

const ends: Program = (process) => {
  const options = process.options('n|lines= c|bytes=');
  const count = options.value('lines') ?? process.args.find((arg) => /^-\d+$/.test(arg))?.slice(1) ?? '10';
  return filter(process, options.operands, (text) => {
    const bytes = options.value('bytes');
    if (bytes !== undefined)
      return process.run.program === 'head' && /^\d+$/.test(bytes) && !/[^\0-~]/.test(text)
        ? text.slice(0, Number(bytes))
        : undefined;
    const lines = linesIn(text);
    return asLines(
      process.run.program === 'head'
        ? lines.slice(0, Number(count))
        : lines.slice(count.startsWith('+') ? Number(count) - 1 : -Number(count)),
    );
  });
};

const cut: Program = (process) => {
  const options = process.options('d|delimiter= f|fields= b|c|characters=');
  const [, from, dash, to] =
    /^(\d+)(-?)(\d*)$/.exec(options.value('fields') ?? options.value('characters') ?? '') ?? [];
  const separator = options.has('fields') ? (options.value('delimiter') ?? '\t') : '';
  const pick = (line: string): string =>
    !line.includes(separator)
      ? line
      : line
          .split(separator)
          .slice(Number(from) - 1, dash ? Number(to) || undefined : Number(from))
          .join(separator);
  return filter(process, options.operands, (text) => from && asLines(linesIn(text).map(pick)));
};

const tee: Program = (process) => {
  const options = process.options('a|append');
  for (const file of options.operands) process.write(file, process.input.rest(), { append: options.has('append') });
  return prints(() => process.input.rest());
};

const cat: Program = (process) =>
  prints(() => {
    const options = process.options();
    const text = process.readAll(options.operands);
    return options.has('n', 'b', 'A', 'e', 'E') ? derivedFrom(text) : text;
  });

export const FILTERS: Record<string, Program> = {
  cat,
  uniq(process) {
    const { operands } = process.options('f= s= w=');
    if (operands[1]) process.write(operands[1]);
    return filter(process, operands.slice(0, 1), (text) =>
      operands.length < process.args.length
        ? undefined
        : asLines(linesIn(text).filter((line, at, all) => line !== all[at - 1])),
    );
  },
  tee,
  sponge: tee,
  grep,
  egrep: grep,
  fgrep: grep,
  rg,
  tr,
  cut,
  head: ends,
  tail: ends,
  paste(process) {
    const options = process.options('s|serial d|delimiters=');
    const separator = unescaped(options.value('delimiters') ?? '\t');
    return filter(process, options.operands, (text) =>
      options.has('serial') && separator.length < 2 ? `${linesIn(text).join(separator)}\n` : undefined,
    );
  },
  jq,
  envsubst: (process) =>
    filter(process, [], (text) =>
      text.replace(
        /\$(?:\{(\w+)\}|(\w+))/g,
        (_, a?: string, b?: string) => new Map(Object.entries(process.run.env)).get(a ?? b ?? '') ?? UNKNOWN,
      ),
    ),
  rev: (process) =>
    filter(process, process.args, (text) => asLines(linesIn(text).map((line) => [...line].reverse().join('')))),
  tac: (process) => filter(process, process.args, (text) => asLines(linesIn(text).reverse())),
  sort(process) {
    const options = process.options('o|output= k|key= t|field-separator= r|reverse u|unique');
    process.rewrite(options.values('output'));
    return filter(process, options.operands, (text) => {
      if (options.names().some((name) => name !== 'reverse' && name !== 'unique')) return undefined;
      const lines = (options.has('unique') ? unique(linesIn(text)) : linesIn(text)).sort();
      return asLines(options.has('reverse') ? lines.reverse() : lines);
    });
  },
};
