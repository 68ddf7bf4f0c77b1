// Finds the calls in a short program, with the values of their arguments where those are spelled out.
import { UNKNOWN } from '../../model/unknown.ts';
import { TooComplex } from '../effects.ts';
import { tokenize, type Language, type Token } from './tokens.ts';

export type Value = string | Value[];

export interface CodeCall {
  /** The last name, and what stands before it: `remove` and `os`. */
  name: string;
  owner: string;
  /** The value that it is a method of. */
  receiver?: Value;
  args: Value[];
  /** Keyword arguments, and the members of an options object. */
  named: Map<string, Value>;
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** Perl and Ruby call these without parentheses. */
const BARE_CALLS = /^(?:system|exec|spawn|unlink|rename|chmod|chdir|rm_rf?|rm_f|rm|rmtree|delete|write|open)$/;

export class CodeReader {
  private readonly tokens: Token[];
  private at = 0;
  private depth = 0;
  private named = new Map<string, Value>();

  /** `onCall` returns the value of a call, or undefined when it is not known. */
  constructor(
    code: string,
    private readonly language: Language,
    private readonly onCall: (call: CodeCall) => Value | undefined,
    private readonly variables: Map<string, Value>,
  ) {
    this.tokens = tokenize(code, language);
  }

  read(): void {
    while (this.at < this.tokens.length) this.items(undefined);
  }

  private isSymbol(text: string | undefined, ahead = 0): boolean {
    const token = this.tokens[this.at + ahead];
    return token?.kind === 'symbol' && token.text === text;
  }

  private accept(text: string | undefined): boolean {
    const isThere = this.isSymbol(text);
    if (isThere) this.at += 1;
    return isThere;
  }

  /** The expressions up to `closer`. Assignments are remembered on the way. */
  private items(closer: string | undefined): Value[] {
    if ((this.depth += 1) > 100) throw new TooComplex('it nests too deeply');
    const values: Value[] = [];
    while (this.at < this.tokens.length && !this.accept(closer)) {
      if (this.accept(',') || this.accept('\n') || this.accept(';')) continue;
      const { kind, text } = this.tokens[this.at] ?? { text: '' };
      const isKey = kind !== 'symbol' && closer !== undefined && (this.isSymbol(':', 1) || this.isSymbol('=>', 1));
      const isLoop = kind === 'name' && /^(?:in|of)$/.test(this.tokens[this.at + 1]?.text ?? '');
      if (isKey || isLoop || (kind === 'name' && this.isSymbol('=', 1))) {
        this.at += 2;
        const value = this.expression();
        this.named.set(text, value);
        if (isLoop || (!isKey && closer !== ')'))
          this.variables.set(text, isLoop && value.length === 1 ? (value[0] ?? UNKNOWN) : isLoop ? UNKNOWN : value);
      } else values.push(this.expression());
    }
    this.depth -= 1;
    return values;
  }

  private expression(): Value {
    let value = this.operand();
    for (;;) {
      const operator = ['+', '/', '%', ...(this.language === 'other' ? ['.'] : [])].find((symbol) =>
        this.accept(symbol),
      );
      const isAdjacent =
        typeof value === 'string' &&
        this.tokens[this.at]?.kind === 'string' &&
        this.tokens[this.at - 1]?.kind === 'string';
      if (!operator && !isAdjacent) return value;
      const right = this.operand();
      if (typeof value !== 'string') value = [...value, ...[right].flat()];
      else if (operator === '%')
        value = [right].flat().reduce<string>((text, item) => text.replace(/%[sd]/, () => String(item)), value);
      else value = value + (operator === '/' ? '/' : '') + String(right);
    }
  }

  private call(name: string, owner: string, receiver: Value | undefined, closer: string): Value {
    const outer = this.named;
    const named = (this.named = new Map<string, Value>());
    const args = closer === ')' ? this.items(closer) : this.bareArguments();
    this.named = outer;
    return this.onCall({ name, owner, receiver, args, named }) ?? UNKNOWN;
  }

  private bareArguments(): Value[] {
    const args = [this.expression()];
    while (this.accept(',')) args.push(this.expression());
    return args;
  }

  private literal({ kind, text, fill }: Token): Value {
    const value = fill
      ? text.replace(fill, (_, a?: string, b?: string) => String(this.variables.get(a ?? b ?? '') ?? UNKNOWN))
      : text;
    if (kind !== 'command') return value;
    return this.onCall({ name: 'system', owner: '', args: [value], named: new Map() }) ?? UNKNOWN;
  }

  /** A value with the members and calls that follow it. */
  private operand(): Value {
    const token = this.tokens[this.at];
    if (!token || (token.kind === 'symbol' && /^[)\]}]$/.test(token.text) && this.depth > 1 && this.isAwaited()))
      return UNKNOWN;
    this.at += 1;
    let [name, owner] = [token.kind === 'name' ? token.text : '', ''];
    let receiver: Value | undefined;
    let value: Value;
    if (token.kind === 'name') value = this.variables.get(name) ?? (/^\d/.test(name) ? name : UNKNOWN);
    else if (token.kind !== 'symbol') value = this.literal(token);
    else if (!CLOSERS[token.text]) return UNKNOWN;
    else {
      const values = this.items(CLOSERS[token.text]);
      value =
        token.text === '{' ? UNKNOWN : token.text === '(' && values.length === 1 ? (values[0] ?? UNKNOWN) : values;
    }
    for (;;) {
      const next = this.tokens[this.at];
      const isBare =
        this.language === 'other' &&
        BARE_CALLS.test(name) &&
        next &&
        (next.kind === 'string' || /^[\d$@]/.test(next.text));
      if (name && (isBare || this.accept('('))) {
        value = this.call(name, owner, receiver, isBare ? '' : ')');
        [name, owner] = ['', name];
      } else if (
        this.isSymbol('.') &&
        /^[a-z_]/i.test(this.tokens[this.at + 1]?.kind === 'name' ? (this.tokens[this.at + 1]?.text ?? '') : '')
      ) {
        [owner, name, receiver, value] = [name || owner, this.tokens[this.at + 1]?.text ?? '', value, UNKNOWN];
        this.at += 2;
      } else return value;
    }
  }

  /** An operator with nothing after it must not swallow the bracket that closes its group. */
  private isAwaited(): boolean {
    const previous = this.tokens[this.at - 1];
    const isRepeat = this.stalledAt === this.at;
    this.stalledAt = this.at;
    return previous?.kind === 'symbol' && !isRepeat;
  }

  private stalledAt = -1;
}
