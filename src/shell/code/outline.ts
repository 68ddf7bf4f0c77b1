// The shape of a short program: its brackets, blocks and functions, and the other names that it gives to library calls.
import { tokenize, type Language, type Token } from './tokens.ts';

/** Token positions; `to` is past the end. */
export interface Range {
  from: number;
  to: number;
}

export interface Definition {
  /** Empty for a function without a name. */
  name: string;
  parameters: string[];
  /** The last parameter takes the remaining arguments. */
  takesRest: boolean;
  body: Range;
}

const RENAMED =
  /^(?:system|popen|Popen|run|call|check_\w+|exec\w*|spawn\w*|rmtree|remove|unlink\w*|rmSync|writeFile\w*)$/;

export class Outline {
  readonly tokens: Token[];
  /** A local name, and the library call that it stands for. */
  readonly aliases = new Map<string, string>();
  private readonly closers = new Map<number, number>();

  constructor(
    code: string,
    private readonly language: Language,
  ) {
    this.tokens = tokenize(code, language);
    const open: number[] = [];
    for (const [at, { kind, text }] of this.tokens.entries()) {
      if (kind === 'symbol' && '([{'.includes(text)) open.push(at);
      else if (kind === 'symbol' && ')]}'.includes(text)) this.closers.set(open.pop() ?? -1, at);
      else if (kind === 'name' && RENAMED.test(text) && !this.is(at + 1, '(')) this.noteAlias(at, text);
    }
  }

  /** `call as name`, `{ call: name }` and `name = module.call` */
  private noteAlias(at: number, call: string): void {
    if (this.is(at + 1, 'as', ':') && this.nameAt(at + 2)) return void this.aliases.set(this.nameAt(at + 2), call);
    let start = at - 1;
    while (start > at - 20 && start > 0 && !this.is(start, '=', ';', '\n', ',')) start -= 1;
    const isWrapped = this.tokens.slice(Math.max(0, start), at).some(({ text }) => text === 'promisify');
    if ((isWrapped || (this.is(at - 1, '.') && !this.is(at + 1, ')'))) && !this.is(at + 1, '.') && this.is(start, '='))
      this.aliases.set(this.nameAt(start - 1), call);
  }

  /** Whether a word or symbol of the language stands at a position. */
  is(at: number, ...texts: string[]): boolean {
    const token = this.tokens[at];
    return (token?.kind === 'symbol' || token?.kind === 'name') && texts.includes(token.text);
  }

  nameAt(at: number): string {
    return this.tokens[at]?.kind === 'name' ? this.tokens[at].text : '';
  }

  /** The position after a token, or after the whole group that it opens. */
  after(at: number): number {
    return (this.closers.get(at) ?? (this.is(at, '(', '[', '{') ? this.tokens.length : at)) + 1;
  }

  /** The first position outside inner brackets that has one of `texts`, or else the end of the group. */
  find(from: number, ...texts: string[]): number {
    let at = from;
    while (at < this.tokens.length && !this.is(at, ...texts, ')', ']', '}')) at = this.after(at);
    return Math.min(at, this.tokens.length);
  }

  /** The block that starts at `from`, of the statement that starts at `head`. */
  block(head: number, from: number): Range {
    if (this.language !== 'python')
      return this.is(from, '{') ? { from, to: this.after(from) } : { from, to: this.find(from, ';', ',', '\n') };
    const indent = this.tokens[head - (this.is(head - 1, 'async') ? 2 : 1)]?.indent ?? 0;
    let to = this.find(from, '\n');
    while ((this.tokens[to]?.indent ?? 0) > indent) to = this.find(to + 1, '\n');
    return { from, to };
  }

  /** `{ |name| … }`, or `do |name| … end` */
  rubyBlockAt(at: number): Definition | undefined {
    if (this.language !== 'other' || !this.is(at, '{', 'do') || !this.is(at + 1, '|') || !this.is(at + 3, '|'))
      return undefined;
    const to = this.is(at, '{') ? this.after(at) - 1 : this.find(at, 'end');
    return {
      name: '',
      parameters: [this.nameAt(at + 2)],
      takesRest: false,
      body: { from: at + 4, to: Math.min(to, this.tokens.length) },
    };
  }

  private lambdaAt(at: number): Definition {
    const colon = this.find(at, ':');
    return {
      name: this.is(at - 1, '=') && (at === 2 || this.is(at - 3, '\n', ';')) ? this.nameAt(at - 2) : '',
      parameters: this.tokens.slice(at + 1, colon).flatMap(({ kind, text }) => (kind === 'name' ? text : [])),
      takesRest: this.is(colon - 2, '*'),
      body: { from: colon + 1, to: this.find(colon, ',', ';', '\n') },
    };
  }

  definitionAt(at: number): Definition | undefined {
    if (this.language === 'python' && this.is(at, 'lambda')) return this.lambdaAt(at);
    const isDeclared = this.is(at, this.language === 'python' ? 'def' : 'function');
    const isArrow = this.language === 'javascript' && this.is(this.after(at), '=>');
    if (!isDeclared && !isArrow) return undefined;
    const head = this.is(at - 1, 'async') ? at - 1 : at;
    const declared = isDeclared ? this.nameAt(at + 1) : '';
    const list = isArrow ? at : at + (declared ? 2 : 1);
    const end = this.after(list);
    const starts = [this.is(list, '(') ? list + 1 : list];
    for (let comma = this.find(list + 1, ','); comma < end - 1; comma = this.find(comma + 1, ',')) {
      if (!this.is(comma, ',')) break;
      starts.push(comma + 1);
    }
    const positional = starts.filter((start) => !this.is(start + 1, '*'));
    const rest = positional.findIndex((start) => this.is(start, '*', '...'));
    return {
      name: declared || (this.is(head - 1, '=') ? this.nameAt(head - 2) : ''),
      parameters: positional
        .slice(0, rest < 0 ? undefined : rest + 1)
        .map((start) => this.nameAt(start) || this.nameAt(start + 1)),
      takesRest: rest >= 0,
      body: this.block(at, isArrow ? end + 1 : this.language === 'python' ? this.find(end, ':') + 1 : end),
    };
  }

  /** A Python statement that assigns to several names, or to one with a type. */
  assignmentAt(at: number): { names: string[]; values: Range } | undefined {
    const startsLine = at === 0 || this.is(at - 1, '\n', ';');
    if (!startsLine || !this.is(at + 1, ':', ',') || this.is(at, 'else', 'try', 'except', 'finally')) return undefined;
    const equals = this.find(at, '=', '\n', ';');
    if (!this.is(equals, '=')) return undefined;
    const names = this.tokens.slice(at, this.is(at + 1, ':') ? at + 1 : equals).filter(({ kind }) => kind === 'name');
    return { names: names.map(({ text }) => text), values: { from: equals + 1, to: this.find(equals, '\n', ';') } };
  }

  /** Whether a part of `range` may be left out, for another reason than that a file is not there. */
  hasChoice({ from, to }: Range): boolean {
    return this.tokens.slice(from, to).some((_, offset) => {
      const at = from + offset;
      const testsFile = (): boolean =>
        this.tokens.slice(at, at + 8).some(({ text }) => /^(?:exists|is_?file)/i.test(text));
      return this.is(at, 'if', 'unless', 'else', 'switch', 'while', '?', '&&', '||', 'and', 'or') && !testsFile();
    });
  }
}
