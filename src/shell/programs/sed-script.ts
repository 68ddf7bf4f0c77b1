// The commands of a sed script, and what the simplest of them make of a text.
import { UNKNOWN } from '../../model/unknown.ts';
import { MAX_MATCHED_LINE, posixRegex } from '../regex.ts';
import { asLines, linesIn } from '../text.ts';

export interface SedCommand {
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
/** `1,$!` or `/a/` */
const ADDRESSES = String.raw`(?:(?<from>${ADDRESS})(?:,(?<to>${ADDRESS}))?)? *(?<not>!?)`;
const UP_TO_MARK = String.raw`(?:\\[^]|(?!\k<mark>)[^\\])*`;
/** `s/a/b/gw FILE` or `y/a/b/` */
const EDIT = String.raw`(?<edit>[sy])(?<mark>[^\\\n])(?<pattern>${UP_TO_MARK})\k<mark>(?<replacement>${UP_TO_MARK})\k<mark>(?<flags>[gpiIeMm\d]*)(?:w *(?<file>.*))?`;
/** `w FILE` or `e COMMAND` */
const WITH_REST_OF_LINE = String.raw`(?<long>[aicrRwWe#]) *(?<rest>(?:\\\n|.)*)`;
const COMMAND = String.raw`[\s;]*${ADDRESSES} *(?:${EDIT}|${WITH_REST_OF_LINE}|(?<short>[^\s;]))`;

export function sedCommandsIn(script: string): SedCommand[] {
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

/** Changes of case, such as `\U`, are not modelled. */
const REPLACEMENT_ESCAPES: Record<string, string> = { n: '\n', t: '\t', $: '$$', U: UNKNOWN, L: UNKNOWN, u: UNKNOWN };

/** sed's `&` and `\1` are JavaScript's `$&` and `$1`. */
const forJavaScript = (replacement: string): string =>
  replacement.replace(/\\(.)|[&$]/gs, (token, escaped?: string) => {
    if (escaped === undefined) return `$${token}`;
    return /\d/.test(escaped) ? `$${escaped}` : (REPLACEMENT_ESCAPES[escaped] ?? escaped);
  });

interface Line {
  number: number;
  text: string;
  isDeleted: boolean;
  /** What `p` has printed of it. */
  printed: string[];
}

/** Undefined for a range that a pattern starts or ends. */
function selectorOf(
  { from, to }: SedCommand,
  lineCount: number,
  isExtended: boolean,
): ((line: Line) => boolean) | undefined {
  if (from === undefined) return () => true;
  if (to?.startsWith('/')) return undefined;
  if (from.startsWith('/')) {
    const regex = to ? undefined : posixRegex(from.slice(1, -1), isExtended);
    return regex && (({ text }) => regex.test(text));
  }
  const numberOf = (address: string): number => (address === '$' ? lineCount : Number(address));
  return ({ number }) => number >= numberOf(from) && number <= numberOf(to ?? from);
}

/** Only `p`, `d` and `s` are modelled, and `s` not for the Nth match. */
function actionOf(
  { name, pattern, replacement, flags }: SedCommand,
  isExtended: boolean,
): ((line: Line) => void) | undefined {
  if (name === 'p') return (line) => line.printed.push(line.text);
  if (name === 'd')
    return (line) => {
      line.isDeleted = true;
    };
  if (name !== 's' || !pattern || /\d/.test(flags)) return undefined;
  const regex = posixRegex(pattern, isExtended, flags.replace(/[^gi]/gi, '').toLowerCase());
  if (!regex) return undefined;
  return (line) => {
    if (line.text.search(regex) < 0) return;
    line.text = line.text.replace(regex, forJavaScript(replacement));
    if (flags.includes('p')) line.printed.push(line.text);
  };
}

/** Undefined when the result cannot be worked out. */
export function applySedCommands(
  commands: SedCommand[],
  input: string,
  isExtended: boolean,
  isQuiet: boolean,
): string | undefined {
  const lines = linesIn(input).map((text, at): Line => ({ number: at + 1, text, isDeleted: false, printed: [] }));
  for (const command of commands) {
    const selects = selectorOf(command, lines.length, isExtended);
    const act = actionOf(command, isExtended);
    const remaining = lines.filter(({ isDeleted }) => !isDeleted);
    const usesRegex = command.name === 's' || command.from?.startsWith('/');
    if (!selects || !act || (usesRegex && remaining.some(({ text }) => text.length > MAX_MATCHED_LINE)))
      return undefined;
    for (const line of remaining) if (selects(line) !== command.isNegated) act(line);
  }
  return asLines(
    lines.flatMap(({ text, isDeleted, printed }) => (isQuiet || isDeleted ? printed : [...printed, text])),
  );
}
