// Adds, changes and removes keys of a TOML file, and leaves every other character where it is.
import { parse, TomlError } from 'smol-toml';
import { UsageError } from '../../model/errors.ts';
import { lineEndOf } from '../../system/text.ts';
import type { Table } from '../../system/values.ts';
import { REPAIR } from '../setup.ts';

/** A comment; a string in each of TOML's four quotings; one punctuation mark or line break; or a bare word. */
const TOKEN =
  /#[^\r\n]*|"""(?:\\[^]|[^\\])*?"{3,5}|'''[^]*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|[[\]{}=,.\n]|[^\s[\]{}=,.#"']+/g;

interface Token {
  text: string;
  start: number;
  end: number;
}

/** A `key = value` pair or a `[header]`. */
export interface Entry {
  /** From the top of the file. */
  path: string[];
  /** The parts of the key, as written. */
  key: Token[];
  start: number;
  /** Absent for a header. */
  valueStart?: number;
  end: number;
  /** It stands between the braces of an inline table. */
  isInline: boolean;
}

export function parseToml(file: string, text: string): Table {
  try {
    // The copy has ordinary prototypes, like the data of every other format.
    return structuredClone(parse(text, { integersAsBigInt: 'asNeeded' }));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new UsageError({
      file,
      line: error.line,
      column: error.column,
      message: `invalid TOML: ${error.message.replace(/^Invalid TOML document: |\n[^]*/g, '')}`,
      fix: REPAIR,
    });
  }
}

function tokensOf(text: string): Token[] {
  return [...text.matchAll(TOKEN)]
    .map(({ 0: match, index }) => ({ text: match, start: index, end: index + match.length }))
    .filter((token) => !token.text.startsWith('#'));
}

const nameOf = ({ text }: Token): string => (/^["']/.test(text) ? (Object.keys(parse(`${text} = 0`))[0] ?? '') : text);

/** The text must be valid. What is inside an array value is passed over. */
function entriesOf(text: string): Entry[] {
  const tokens = tokensOf(text);
  const entries: Entry[] = [];
  let at = 0;
  const next = (): string => tokens[at]?.text ?? '\n';
  const endOfLast = (): number => tokens[at - 1]?.end ?? 0;

  function readKey(closer: string): Token[] {
    const from = at;
    while (next() !== closer) at += 1;
    const parts = tokens.slice(from, at).filter((token) => token.text !== '.' && token.text !== '[');
    at += 1;
    return parts;
  }

  function readPair(table: string[], isInline: boolean): void {
    const start = tokens[at]?.start ?? 0;
    const key = readKey('=');
    const path = [...table, ...key.map(nameOf)];
    const valueStart = tokens[at]?.start;
    if (next() === '{') {
      at += 1;
      while (next() !== '}') {
        if (next() === ',' || next() === '\n') at += 1;
        else readPair(path, true);
      }
      at += 1;
    } else {
      let openArrays = 0;
      while (openArrays > 0 || !['\n', ',', '}'].includes(next())) {
        if (next() === '[') openArrays += 1;
        if (next() === ']') openArrays -= 1;
        at += 1;
      }
    }
    entries.push({ path, key, start, valueStart, end: endOfLast(), isInline });
  }

  let table: string[] = [];
  while (at < tokens.length) {
    if (next() === '\n' || next() === ']') at += 1;
    else if (next() !== '[') readPair(table, false);
    else {
      const start = tokens[at]?.start ?? 0;
      const key = readKey(']');
      table = key.map(nameOf);
      entries.push({ path: table, key, start, end: endOfLast(), isInline: false });
    }
  }
  return entries;
}

export class TomlDocument {
  constructor(
    private readonly file: string,
    public text: string,
  ) {}

  /** Throws when the text is not valid. */
  get data(): Table {
    return parseToml(this.file, this.text);
  }

  private get entries(): Entry[] {
    parseToml(this.file, this.text);
    return entriesOf(this.text);
  }

  find(...wanted: string[]): Entry | undefined {
    return this.entries.find(({ path }) => path.length === wanted.length && path.every((key, i) => key === wanted[i]));
  }

  valueOf({ valueStart, end }: Entry): string {
    return this.text.slice(valueStart, end);
  }

  /** What follows the entry on its last line. */
  restOfLine({ end }: Entry): string {
    return /^[^\r\n]*/.exec(this.text.slice(end))?.[0] ?? '';
  }

  private startOfLine({ start }: Entry): number {
    return this.text.lastIndexOf('\n', start) + 1;
  }

  private splice(start: number, end: number, insert = ''): void {
    this.text = this.text.slice(0, start) + insert + this.text.slice(end);
  }

  /** Gives a pair another value, and the last part of its key another name. */
  change(entry: Entry, name: string, value: string): void {
    const last = entry.key.at(-1);
    this.splice(entry.valueStart ?? entry.end, entry.end, value);
    if (last && nameOf(last) !== name) this.splice(last.start, last.end, name);
  }

  /** Adds `pair` to a top-level table, in the form that the table has. An inline table has no room for `comment`. */
  add(table: string, pair: string, comment = ''): void {
    const eol = lineEndOf(this.text);
    const holder = this.find(table);
    const members = this.entries.filter(({ path }) => path.length > 1 && path[0] === table);
    const line = `${pair} ${comment}`.trimEnd();
    const addBelow = (entry: Entry, added: string, model = entry): void => {
      const at = entry.end + this.restOfLine(entry).length;
      this.splice(at, at, eol + this.text.slice(this.startOfLine(model), model.start) + added);
    };
    // As in `features.hooks = true`, outside any header.
    const dotted = members.findLast(({ path, key, valueStart }) => valueStart && path.length === key.length);
    if (holder?.valueStart) {
      const at = holder.valueStart + 1;
      this.splice(at, at, ` ${pair}${members.length > 0 ? ',' : ' '}`);
    } else if (holder)
      addBelow(
        holder,
        line,
        members.find(({ isInline }) => !isInline),
      );
    else if (dotted) addBelow(dotted, `${table}.${line}`);
    else this.text += `${this.text && eol.repeat(this.text.endsWith('\n') ? 1 : 2)}[${table}]${eol}${line}${eol}`;
  }

  /** `{ a = 1, b = 2 }` loses the comma after the pair, or for the last pair the one before it. */
  private removeInline(entry: Entry): void {
    const tokens = tokensOf(this.text).filter(({ text }) => text !== '\n');
    const before = tokens.findLast(({ end }) => end <= entry.start);
    const after = tokens.find(({ start }) => start >= entry.end);
    const start = this.text.slice(0, entry.start).replace(/[ \t]+$/, '').length;
    if (after?.text === ',') {
      this.splice(after.start, after.end);
      this.splice(start, entry.end);
    } else if (before?.text === ',') {
      this.splice(start, entry.end);
      this.splice(before.start, before.end);
    } else {
      // `{ a = 1 }` becomes `{}`.
      this.splice(start, this.restOfLine(entry).startsWith(' }') ? entry.end + 1 : entry.end);
    }
  }

  /** Removes a pair or a header, with `ownComment` if that follows it. Any other comment stays. */
  remove(entry: Entry, ownComment = ''): void {
    const rest = this.restOfLine(entry);
    const hasOtherComment = rest.trim() !== '' && rest.trim() !== ownComment;
    if (entry.isInline) this.removeInline(entry);
    else if (hasOtherComment) this.splice(entry.start, entry.end + rest.indexOf('#'));
    else {
      // The line break before the line goes, or at the top of the file the one after it.
      const before = this.text.slice(0, this.startOfLine(entry));
      const after = this.text.slice(entry.end + rest.length);
      this.text = before ? before.replace(/\r?\n$/, '') + after : after.replace(/^\r?\n/, '');
    }
  }

  /** Removes `[table]` if no pair is below it. At the end of the file, the blank line above it goes too. */
  removeEmptyHeader(table: string): void {
    const header = this.find(table);
    if (!header || header.valueStart) return;
    const following = this.entries.find(({ start }) => start > header.start);
    if (following?.valueStart) return;
    const wasLast = !this.text.slice(header.end).trim();
    this.remove(header);
    if (wasLast) this.text = this.text.replace(/(?<=\n)\r?\n$/, '');
  }
}
