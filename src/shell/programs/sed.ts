// sed: what it prints or leaves in a file, and the commands and files that its script names.
import { isKnown, UNKNOWN } from '../../model/unknown.ts';
import type { Program } from '../process.ts';
import { MAX_LINE, posixRegex } from '../regex.ts';
import { filter, linesIn } from './filters.ts';
import { asLines } from './printers.ts';

interface Command {
  from?: string;
  to?: string;
  isNegated: boolean;
  /** A letter, or a brace. */
  name: string;
  pattern: string;
  replacement: string;
  flags: string;
  /** A file, a command or a text, up to the end of the line. */
  rest: string;
}

const ADDRESS = String.raw`\d+|\$|/(?:\\.|[^/\\])*/`;
const PART = String.raw`(?:\\[^]|(?!\k<mark>)[^\\])*`;
const COMMAND = String.raw`[\s;]*(?:(?<from>${ADDRESS})(?:,(?<to>${ADDRESS}))?)? *(?<not>!?) *(?:(?<edit>[sy])(?<mark>[^\\\n])(?<pattern>${PART})\k<mark>(?<replacement>${PART})\k<mark>(?<flags>[gpiIeMm\d]*)(?:w *(?<file>.*))?|(?<long>[aicrRwWe#]) *(?<rest>(?:\\\n|.)*)|(?<short>[^\s;]))`;

function commandsIn(script: string): Command[] {
  return [...script.matchAll(new RegExp(COMMAND, 'gy'))].map(({ groups = {} }) => ({
    from: groups.from,
    to: groups.to,
    isNegated: groups.not === '!',
    name: groups.edit ?? groups.long ?? groups.short ?? '',
    pattern: groups.pattern ?? '',
    replacement: groups.replacement ?? '',
    flags: groups.flags ?? '',
    rest: groups.file ?? groups.rest ?? '',
  }));
}

const replacementOf = (text: string): string =>
  text.replace(/\\(.)|[&$]/gs, (token, escaped?: string) => {
    if (escaped === undefined) return `$${token}`;
    return /\d/.test(escaped)
      ? `$${escaped}`
      : ({ n: '\n', t: '\t', $: '$$', U: UNKNOWN, L: UNKNOWN, u: UNKNOWN }[escaped] ?? escaped);
  });

/** Only `s`, `p` and `d` are modelled. */
function edited(commands: Command[], text: string, isExtended: boolean, isQuiet: boolean): string | undefined {
  const lines: (string | undefined)[] = linesIn(text);
  const printed = lines.map((): string[] => []);
  for (const { from, to, isNegated, name, pattern, replacement, flags } of commands) {
    const search = from?.startsWith('/') ? posixRegex(from.slice(1, -1), isExtended) : null;
    const regex =
      name === 's' && pattern ? posixRegex(pattern, isExtended, flags.replace(/[^gi]/gi, '').toLowerCase()) : null;
    if (
      search === undefined ||
      to?.startsWith('/') ||
      (search && to) ||
      /\d/.test(flags) ||
      !(regex || name === 'p' || name === 'd')
    )
      return undefined;
    const [first = 1, last = from ? first : Infinity] = [from, to].map((end) =>
      end === '$' ? lines.length : end === undefined ? end : Number(end),
    );
    for (const [at, line] of lines.entries()) {
      if (line === undefined) continue;
      if ((search || regex) && line.length > MAX_LINE) return undefined;
      if ((search ? search.test(line) : at + 1 >= first && at < last) === isNegated) continue;
      const result = regex ? line.replace(regex, replacementOf(replacement)) : line;
      if (name === 'p' || (flags.includes('p') && regex && line.search(regex) >= 0)) printed[at]?.push(result);
      lines[at] = name === 'd' ? undefined : result;
    }
  }
  return asLines(
    lines.flatMap((line, at) => [...(printed[at] ?? []), ...(isQuiet || line === undefined ? [] : [line])]),
  );
}

export const sed: Program = (process) => {
  const options = process.options('i|in-place? e|expression= f|file= r|E|regexp-extended n|quiet l= z|null-data');
  // BSD sed takes the suffix of -i as a word of its own.
  const files = options.operands.filter(Boolean);
  const script = (options.has('expression', 'file') ? options.values('expression') : files.splice(0, 1)).join('\n');
  const commands = commandsIn(script);
  const edits = commands.filter(({ name }) => name !== 'e');
  const convert = (text: string): string | undefined =>
    options.has('file', 'null-data')
      ? undefined
      : edited(edits, text, options.has('regexp-extended'), options.has('quiet'));
  const outcome = filter(process, files, convert);
  for (const { name, flags, rest } of commands) {
    if (name === 'e' || flags.includes('e')) process.sh(rest || (outcome.out?.() ?? ''));
    else if (/[swW]/.test(name) && rest) process.write(rest);
  }
  if (!options.has('in-place')) return outcome;
  // A replacement across the whole tree also reaches ethos's runtime, whose files are too large to follow.
  const isSpared = (file: string): boolean => {
    if (!file.includes('.git/') || commands.length === 0 || options.has('quiet', 'file')) return false;
    const text = process.disk.read(process.path(file));
    const cannotMatch = ({ name, pattern, flags }: Command): boolean => {
      const word = /^[\w -]+/
        .exec(pattern.replace(/^(?:\^|\\[b<])/, ''))?.[0]
        .slice(0, /[*?{]/.test(pattern) ? -1 : undefined);
      return name === 's' && !/i/i.test(flags) && !pattern.includes('|') && !text.includes(word ?? '');
    };
    return isKnown(text) && commands.every(cannotMatch);
  };
  return process.rewrite(
    files.filter((file) => !isSpared(file)),
    (file) => filter(process, [file], convert).out?.(),
  );
};
