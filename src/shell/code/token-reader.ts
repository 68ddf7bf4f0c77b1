// Turns the tokens of Perl, Ruby, PHP, Lua, R, Elixir or awk into expressions. It knows calls, brackets and assignments,
// and takes any keyword for a name.
import {
  block,
  callTo,
  hasChoiceAmong,
  lastNameIn,
  literal,
  operation,
  reference,
  type Expression,
  type ExpressionOf,
  type FunctionExpression,
  type ParsedCode,
} from './expression.ts';
import { tokenize, type Token } from './tokens.ts';

/** These are called without parentheses, as in `system "ls"`. */
const BARE_CALLS =
  /^(?:system|exec|spawn|unlink|rename|chmod|chdir|rm_rf?|rm_f|rm|rmtree|delete|write|open|glob|printf?|puts)$/;
/** `#{name}`, `$name` or `${name}` */
const VARIABLE_IN_STRING = /(#\{[^{}]*\}|\$\w+|\$\{\w+\})/;
const CLOSERS = [')', ']', '}'];

function stringOf({ text, isInterpolated }: Token): Expression {
  const pieces = isInterpolated ? text.split(VARIABLE_IN_STRING) : [text];
  if (pieces.length === 1) return literal(text);
  // Text and variables alternate.
  const parts = pieces.map((piece, at) => (at % 2 === 0 ? literal(piece) : reference(piece.replace(/^#|[{}]/g, ''))));
  return { kind: 'template', parts };
}

/** `name`, `...name` or `name = 1` */
function parameterNameIn(declared: Expression): string {
  if (declared.kind === 'spread') return lastNameIn(declared.value);
  return lastNameIn(declared.kind === 'assignment' ? declared.target : declared);
}

export class TokenReader {
  private readonly tokens: Token[];
  private readonly functions = new Map<string, FunctionExpression>();
  private position = 0;

  constructor(
    code: string,
    private readonly isAwk: boolean,
  ) {
    this.tokens = tokenize(code, isAwk);
  }

  readAll(): ParsedCode {
    const parts: Expression[] = [];
    // A closing bracket that nothing opened ends the items, and is passed over.
    for (; this.peek(); this.position += 1) parts.push({ kind: 'block', parts: this.items() });
    return { body: { kind: 'block', parts }, functions: this.functions, hasChoice: this.hasChoiceSince(0) };
  }

  private peek(ahead = 0): Token | undefined {
    return this.tokens[this.position + ahead];
  }

  private isAhead(ahead: number, ...texts: string[]): boolean {
    const token = this.peek(ahead);
    return (token?.kind === 'symbol' || token?.kind === 'name') && texts.includes(token.text);
  }

  private isAt(...texts: string[]): boolean {
    return this.isAhead(0, ...texts);
  }

  private take(): string {
    this.position += 1;
    return this.peek(-1)?.text ?? '';
  }

  private accept(...texts: string[]): string | undefined {
    return this.isAt(...texts) ? this.take() : undefined;
  }

  private hasChoiceSince(start: number): boolean {
    return hasChoiceAmong(
      this.tokens.slice(start, this.position).map(({ kind, text }) => (kind === 'string' ? '' : text)),
    );
  }

  /** Statements or arguments, up to a closing bracket or one of `ends`. */
  private items(...ends: string[]): Expression[] {
    const items: Expression[] = [];
    while (this.peek() && !this.isAt(...CLOSERS, ...ends)) {
      if (!this.accept(',', '\n', ';', 'my', 'new')) items.push(this.item());
    }
    return items;
  }

  private bracketed(): Expression[] {
    this.take();
    const items = this.items();
    this.accept(...CLOSERS);
    return items;
  }

  private item(): Expression {
    const kind = this.peek()?.kind;
    const isKey = (kind === 'string' || kind === 'name') && this.isAhead(1, ':', '=>') && !this.isAhead(2, '\n');
    if (isKey) {
      const key = this.take();
      this.take();
      return { kind: 'pair', key, value: this.expression() };
    }
    if (this.accept('*', '...')) return { kind: 'spread', value: this.expression() };
    if (this.accept('return')) return { kind: 'return', value: this.expression() };
    const target = this.expression();
    const operator = lastNameIn(target) && this.accept('=', '+=', '.=');
    if (!operator) return target;
    const value = this.expression();
    if (value.kind === 'function') return this.define(lastNameIn(target), value);
    return {
      kind: 'assignment',
      target,
      value: operator === '=' ? value : operation(target, '+', value),
    };
  }

  private expression(): Expression {
    const chain: ExpressionOf<'operation'> = { kind: 'operation', first: this.product(), rest: [] };
    for (let operator = this.takeOperator(); operator; operator = this.takeOperator())
      chain.rest.push({ operator, operand: this.product() });
    const value = chain.rest.length > 0 ? chain : chain.first;
    // awk runs the text in `"ls" | getline`.
    return this.isAwk && this.isAt('|') && this.isAhead(1, 'getline') ? callTo('system', value) : value;
  }

  private takeOperator(): string | undefined {
    if (this.isAtAdjacentText()) return '.';
    return this.accept('+', '-', '/', '%', ...(this.isAwk ? [] : ['.']));
  }

  /** Two strings in a row are joined. In awk, any two values are. */
  private isAtAdjacentText(): boolean {
    const next = this.peek()?.kind;
    return this.isAwk ? next === 'string' || next === 'name' : next === 'string' && this.peek(-1)?.kind === 'string';
  }

  private product(): Expression {
    const left = this.operand();
    return this.accept('*') ? operation(left, '*', this.operand()) : left;
  }

  private operand(): Expression {
    const token = this.peek();
    if (!token || this.isAt(...CLOSERS)) return block();
    if (this.isAt('function')) return this.function();
    if (this.isAt('{')) return { kind: 'object', members: this.bracketed() };
    if (this.isAt('[')) return this.withSuffixes({ kind: 'list', items: this.bracketed() });
    if (this.isAt('(')) {
      const items = this.bracketed();
      const isOneValue = items.length === 1 && items[0]?.kind !== 'spread';
      return this.withSuffixes(isOneValue ? { kind: 'first', parts: items } : { kind: 'list', items });
    }
    this.take();
    if (token.kind === 'symbol') return block();
    if (token.kind === 'regex') return this.withSuffixes(block());
    if (token.kind === 'name')
      return this.withSuffixes(/^\d/.test(token.text) ? literal(token.text) : reference(token.text));
    return this.withSuffixes(token.kind === 'command' ? callTo('system', stringOf(token)) : stringOf(token));
  }

  /** A value with the members, subscripts and calls that follow it. */
  private withSuffixes(value: Expression): Expression {
    const name = value.kind === 'name' || value.kind === 'member' ? value.name : '';
    const args = name ? this.argumentsOf(name) : undefined;
    if (args) return this.withSuffixes({ kind: 'call', callee: value, args: [...args, ...this.awkRedirection(name)] });
    const next = this.peek(1);
    if (this.isAt('.') && next?.kind === 'name' && /^[a-z_]/i.test(next.text)) {
      this.take();
      return this.withSuffixes({ kind: 'member', object: value, name: this.take() });
    }
    const isPerlEnvironment = name === '$ENV' && this.isAt('{');
    if (!isPerlEnvironment && !this.isAt('[')) return value;
    const key = this.subscript(isPerlEnvironment);
    return this.withSuffixes(name === 'Dir' ? callTo('glob', key) : { kind: 'index', object: value, key });
  }

  /** The key in `$ENV{HOME}` and the number in `list[-1]` are kept as text. */
  private subscript(isBareWord: boolean): Expression {
    const start = this.position;
    const parts = this.bracketed();
    const source = this.tokens
      .slice(start + 1, this.position - 1)
      .map(({ text }) => text)
      .join('');
    return isBareWord || /^-?\d+$/.test(source) ? literal(source) : { kind: 'first', parts };
  }

  /** Undefined when `name` is not called here. */
  private argumentsOf(name: string): Expression[] | undefined {
    // R and Lua spell a keyword argument like an assignment.
    if (this.isAt('('))
      return this.bracketed().map((arg) =>
        arg.kind === 'assignment' && arg.target.kind === 'name'
          ? { kind: 'pair', key: arg.target.name, value: arg.value }
          : arg,
      );
    const isAtRubyBlock = this.isAt('{', 'do') && this.isAhead(1, '|') && this.isAhead(3, '|');
    if (isAtRubyBlock && /^(?:each|map)$/.test(name)) return [this.rubyBlock()];
    const next = this.peek();
    const isAtValue = next && (next.kind !== 'symbol' || next.text === '[') && !this.isAt('if', 'unless');
    if (!isAtValue || !BARE_CALLS.test(name)) return undefined;
    const args = [this.expression()];
    while (this.accept(',')) args.push(this.expression());
    return args;
  }

  /** The `> file` or `| command` after awk's `print`, as a keyword argument. */
  private awkRedirection(name: string): Expression[] {
    const key = this.isAwk && name.startsWith('print') && this.accept('>', '>>', '|');
    return key ? [{ kind: 'pair', key, value: this.expression() }] : [];
  }

  /** `{ |name| … }` or `do |name| … end` */
  private rubyBlock(): FunctionExpression {
    const closer = this.isAt('do') ? 'end' : '}';
    const parameter = this.peek(2)?.text ?? '';
    this.position += 4;
    const start = this.position;
    const body: Expression = { kind: 'block', parts: this.items(closer) };
    this.accept(closer);
    return { kind: 'function', parameters: [parameter], takesRest: false, body, hasChoice: this.hasChoiceSince(start) };
  }

  /** `function name(a, b) { … }`. Without braces, the body is the rest of the statement. */
  private function(): Expression {
    this.take();
    const name = this.peek()?.kind === 'name' ? this.take() : '';
    const declared = this.isAt('(') ? this.bracketed() : [];
    const start = this.position;
    const parts = this.isAt('{') ? this.bracketed() : this.items(';', ',', '\n');
    const definition: FunctionExpression = {
      kind: 'function',
      parameters: declared.map(parameterNameIn),
      takesRest: declared.at(-1)?.kind === 'spread',
      body: { kind: 'block', parts },
      hasChoice: this.hasChoiceSince(start),
    };
    return name ? this.define(name, definition) : definition;
  }

  private define(name: string, definition: FunctionExpression): Expression {
    this.functions.set(name, definition);
    return block();
  }
}
