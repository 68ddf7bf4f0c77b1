// Programs that turn text into other text. A command can be spelled out through them, or a list of files narrowed.
import { derivedFrom, isKnown, UNKNOWN } from '../../model/unknown.ts';
import { escapeRegExp } from '../../system/text.ts';
import { regexOrNever, withPosixClasses } from '../../system/wildcards.ts';
import { inPlace } from '../code/in-place.ts';
import type { Outcome } from '../effects.ts';
import { prints, type Process, type Program } from '../process.ts';
import { asLines, unescaped } from './printers.ts';

/** `convert` returns undefined for a use that is not modelled. */
function filter(process: Process, files: string[], convert: (text: string) => string | undefined): Outcome {
  return prints(() => {
    const text = process.readAll(files);
    return (isKnown(text + process.args.join('')) ? convert(text) : undefined) ?? derivedFrom(text);
  });
}

const linesIn = (text: string): string[] => (text ? text.replace(/\n$/, '').split('\n') : []);

/** In a basic regular expression, the escaped forms of `( ) { } | + ?` are the special ones. */
function posixRegex(pattern: string, isExtended: boolean): string {
  const source = withPosixClasses(pattern).replace(/^\*/, '\\*');
  return isExtended
    ? source
    : source.replace(/\\?[(){}|+?]|\\./g, (token) =>
        /^\\[(){}|+?]/.test(token) ? token.slice(1) : token.length === 1 ? `\\${token}` : token,
      );
}

const grep: Program = (process) => {
  const options = process.options(
    'e|regexp= f|file= v|invert-match i|ignore-case E|extended-regexp F|fixed-strings x|line-regexp m= A= B= C=',
  );
  const patterns = options.has('regexp') ? options.values('regexp') : options.operands.splice(0, 1);
  return filter(process, options.operands, (text) => {
    if (options.has('file', 'l', 'L', 'c', 'o', 'n', 'r', 'R', 'q', 'z', 'w', 'm', 'A', 'B', 'C')) return undefined;
    const isExtended = options.has('extended-regexp', 'P') || process.run.program === 'egrep';
    const source = patterns
      .map((each) => (options.has('fixed-strings') ? escapeRegExp(each) : posixRegex(each, isExtended)))
      .join('|');
    const pattern = regexOrNever(
      options.has('line-regexp') ? `^(?:${source})$` : source,
      options.has('ignore-case') ? 'i' : '',
    );
    return asLines(linesIn(text).filter((line) => pattern.test(line) !== options.has('invert-match')));
  });
};

/** Only `s` commands are modelled. */
function substitute(script: string, text: string, isExtended: boolean): string | undefined {
  const command = /\s*s([^\\\n])((?:\\.|(?!\1)[^\\])*)\1((?:\\.|(?!\1)[^\\])*)\1([gie]*)\s*(?:;|$)/my;
  let lines = linesIn(text);
  while (command.lastIndex < script.length) {
    const [, , pattern, replacement = '', flags = ''] = command.exec(script) ?? [];
    if (pattern === undefined) return undefined;
    const to = replacement.replace(/\\(.)|[&$]/g, (token, escaped?: string) =>
      escaped === undefined ? `$${token}` : /\d/.test(escaped) ? `$${escaped}` : escaped === 'n' ? '\n' : escaped,
    );
    const from = regexOrNever(posixRegex(pattern, isExtended), flags.replace('e', ''));
    lines = lines.map((line) => line.replace(from, to));
  }
  return asLines(lines);
}

const sed: Program = (process) => {
  const options = process.options('i|in-place? e|expression= f|file= r|E|regexp-extended n|quiet l=');
  // BSD sed takes the suffix of -i as a word of its own.
  const operands = options.operands.filter(Boolean);
  const script = (options.has('expression', 'file') ? options.values('expression') : operands.splice(0, 1)).join('\n');
  const convert = (text: string): string | undefined =>
    options.has('quiet', 'file') ? undefined : substitute(script, text, options.has('regexp-extended'));
  for (const [, text = ''] of script.matchAll(/(?:^|;)\s*[\d$]*\s*e (.+)/gm)) process.sh(text);
  for (const [, file = ''] of script.matchAll(/^\s*[\d$]*\s*w (.+)/gm)) process.write(file);
  if (options.has('in-place')) return inPlace(process, operands, (file) => filter(process, [file], convert).out?.());
  if (script === 'e') return process.sh(process.readAll(operands));
  const outcome = filter(process, operands, convert);
  return /^s(\W).*\1g?eg?$/.test(script) ? process.sh(outcome.out?.() ?? UNKNOWN) : outcome;
};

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
    if (options.has('bytes')) return undefined;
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
    line
      .split(separator)
      .slice(Number(from) - 1, dash ? Number(to) || undefined : Number(from))
      .join(separator);
  return filter(process, options.operands, (text) => from && asLines(linesIn(text).map(pick)));
};

const base64: Program = (process) => {
  const options = process.options('D|d|decode w|wrap=');
  return filter(process, options.operands, (text) =>
    options.has('decode') ? Buffer.from(text, 'base64').toString() : Buffer.from(text).toString('base64'),
  );
};

const tee: Program = (process) => {
  const options = process.options('a|append');
  for (const file of options.operands) process.write(file, process.input.rest(), { append: options.has('append') });
  return prints(() => process.input.rest());
};

const cat: Program = (process) => prints(() => process.readAll(process.options().operands));

export const FILTERS: Record<string, Program> = {
  cat,
  uniq: cat,
  tee,
  sponge: tee,
  grep,
  egrep: grep,
  sed,
  gsed: sed,
  tr,
  cut,
  head: ends,
  tail: ends,
  base64,
  xxd: (process) =>
    filter(process, process.options().operands, (text) =>
      process.options().has('r') ? Buffer.from(text.replace(/\s/g, ''), 'hex').toString() : undefined,
    ),
  rev: (process) =>
    filter(process, process.args, (text) => asLines(linesIn(text).map((line) => [...line].reverse().join('')))),
  tac: (process) => filter(process, process.args, (text) => asLines(linesIn(text).reverse())),
  sort(process) {
    const options = process.options('o|output= k|key= t|field-separator=');
    for (const file of options.values('output')) process.write(file);
    return filter(process, options.operands, (text) =>
      options.has('key', 'r', 'n') ? undefined : asLines(linesIn(text).sort()),
    );
  },
};
