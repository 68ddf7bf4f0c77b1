// Finds the calls in a short program, with the values of their arguments where those are spelled out.
import { isKnown, UNKNOWN } from '../../model/unknown.ts';
import type { Machine } from '../process.ts';
import { Outline, type Definition, type Range } from './outline.ts';
import type { Language, Token } from './tokens.ts';
import { combine, itemOf, NO_VALUE, parentOf, textOf, type CodeCall, type Value } from './values.ts';

/** Perl, Ruby and awk call these without parentheses. */
const BARE_CALLS =
  /^(?:system|exec|spawn|unlink|rename|chmod|chdir|rm_rf?|rm_f|rm|rmtree|delete|write|open|glob|printf?|puts)$/;
const ENVIRONMENT = /^(?:environ|env|\$?ENV|ENVIRON)$/;
const MAX_ROUNDS = 50;

export class CodeReader {
  readonly outline: Outline;
  private at = 0;
  private returned: Value[] = [];
  private named = new Map<string, Value>();
  /** The members of the objects that variables hold, which count as keyword arguments where the variable is used. */
  private readonly objects = new Map<string, Map<string, Value>>();
  private readonly functions = new Map<string, Definition>();
  private readonly running = new Set<Definition>();

  /** `onCall` returns the value of a call, or undefined when it is not known. */
  constructor(
    private readonly machine: Machine,
    code: string,
    private readonly language: Language,
    private readonly onCall: (call: CodeCall) => Value | undefined,
    private readonly variables: Map<string, Value>,
  ) {
    machine.spend(code.length * 16);
    this.outline = new Outline(code, language);
  }

  read(): void {
    const { outline } = this;
    for (const at of outline.tokens.keys()) {
      const definition = outline.definitionAt(at);
      if (definition?.name) this.functions.set(definition.name, definition);
    }
    this.items({ from: 0, to: outline.tokens.length });
  }

  private accept(...texts: string[]): string | undefined {
    return this.outline.is(this.at, ...texts) ? this.outline.tokens[this.at++]?.text : undefined;
  }

  private emit(name: string, args: Value[], more: Partial<CodeCall> = {}): Value {
    return this.onCall({ name, owner: '', args, named: new Map(), ...more }) ?? UNKNOWN;
  }

  /** The expressions in `range`. Assignments are remembered on the way; in a call they are keyword arguments. */
  private items({ from, to }: Range, isCall = false): Value[] {
    const { outline } = this;
    const values: Value[] = [];
    for (this.at = from; this.at < to;) {
      this.machine.spend(32);
      if (this.accept(',', '\n', ';', 'my', 'await', 'new', 'async')) continue;
      const { kind, text = '' } = outline.tokens[this.at] ?? {};
      const isKey =
        (kind === 'string' || (kind === 'name' && this.language !== 'python')) &&
        outline.is(this.at + 1, ':', this.language === 'other' ? '=>' : ':') &&
        !outline.is(this.at + 2, '\n');
      if (outline.is(this.at, 'for') && this.loop()) continue;
      if (!isCall && this.pythonAssignment()) continue;
      // `const name: type = value`
      if (isKey && outline.is(this.at - 1, 'const', 'let') && outline.is(outline.find(this.at, '=', ';', '\n'), '=')) {
        this.at = outline.find(this.at, '=') + 1;
        this.assignTo(text, false);
      } else if (isKey || (kind === 'name' && outline.is(this.at + 1, '=', '+=', '.='))) {
        this.at += 2;
        if (isKey || isCall) this.named.set(text, this.expression());
        else this.assignTo(text, !outline.is(this.at - 1, '='));
      } else if (this.accept('*', '...')) values.push(...[this.expression()].flat());
      else if (this.accept('return')) this.returned.push(this.expression());
      else values.push(this.expression());
    }
    this.at = to;
    return values.filter((value) => value !== NO_VALUE);
  }

  private assignTo(name: string, adds: boolean): void {
    const outer = this.named;
    this.named = new Map();
    const value = this.expression();
    this.objects.set(name, this.named);
    this.named = outer;
    this.variables.set(name, adds ? combine(this.variables.get(name) ?? UNKNOWN, '+', value) : value);
  }

  /** `name: type = value` and `a, b = x, y` */
  private pythonAssignment(): boolean {
    const { outline, at } = this;
    const assignment = this.language === 'python' ? outline.assignmentAt(at) : undefined;
    if (!assignment) return false;
    const { names, values } = assignment;
    const given = this.machine.step(() => this.items(values));
    for (const [index, name] of names.entries())
      this.variables.set(name, (given.length === names.length && given[index]) || UNKNOWN);
    return true;
  }

  /** What is inside the bracket at hand. */
  private group(isCall = false): Value[] {
    const { outline } = this;
    const [from, end] = [this.at + 1, outline.after(this.at)];
    const to = Math.min(end - 1, outline.tokens.length);
    const loop = this.language === 'python' ? outline.find(from, 'for') : to;
    const values = this.machine.step(() => {
      if (loop >= to) return this.items({ from, to }, isCall);
      this.at = loop;
      if (!this.loop({ from, to: loop }, outline.hasChoice({ from, to }))) this.items({ from, to: loop });
      return [UNKNOWN];
    });
    this.at = end;
    return values;
  }

  private each(name: string, list: Value, body: Range, hasChoice = this.outline.hasChoice(body)): void {
    const isListed = Array.isArray(list) && list.length > 0 && !hasChoice;
    for (const item of isListed ? list.slice(0, MAX_ROUNDS) : [UNKNOWN]) {
      this.variables.set(name, item);
      this.machine.step(() => this.items(body));
    }
  }

  /** `for name in list`, or `for (const name of list)`. A comprehension has its `body` before it. */
  private loop(body?: Range, hasChoice?: boolean): boolean {
    const { outline, at: head } = this;
    const word = [2, 3, 4]
      .map((ahead) => head + ahead)
      .find((at) => outline.is(at, this.language === 'python' ? 'in' : 'of'));
    if (word === undefined) return false;
    this.at = word + 1;
    const list = this.expression();
    const block =
      body ??
      outline.block(head, this.language === 'python' ? outline.find(this.at, ':') + 1 : outline.after(head + 1));
    this.each(outline.nameAt(word - 1), outline.is(word - 2, ',') ? UNKNOWN : list, block, hasChoice);
    this.at = Math.max(block.to, word);
    return true;
  }

  private product(): Value {
    const value = this.operand();
    return this.accept('*') ? combine(value, '*', this.operand()) : value;
  }

  private expression(): Value {
    const { outline, language } = this;
    let value = this.product();
    for (;;) {
      if (language === 'awk' && outline.is(this.at, '|') && outline.is(this.at + 1, 'getline'))
        return this.emit('system', [value]);
      const operator = this.accept('+', '-', '/', '%', language === 'other' ? '.' : '+');
      const [last, next] = [outline.tokens[this.at - 1]?.kind, outline.tokens[this.at]?.kind];
      const isAdjacent =
        language === 'awk' ? next === 'string' || next === 'name' : last === 'string' && next === 'string';
      if (!operator && !isAdjacent) return value;
      value = combine(value, operator ?? '.', this.product());
      this.machine.spend(value.length * (Array.isArray(value) ? 64 : 1));
    }
  }

  private invoke(definition: Definition, args: Value[], named = new Map<string, Value>()): Value {
    const { parameters, takesRest, body } = definition;
    if (this.running.has(definition)) return UNKNOWN;
    const [{ at }, outer] = [this, parameters.map((name) => this.variables.get(name))];
    for (const [index, name] of parameters.entries())
      this.variables.set(
        name,
        takesRest && index === parameters.length - 1 ? args.slice(index) : (named.get(name) ?? args[index] ?? UNKNOWN),
      );
    const before = this.returned.length;
    this.running.add(definition);
    this.machine.step(() => this.items(body));
    this.running.delete(definition);
    for (const [index, name] of parameters.entries()) this.variables.set(name, outer[index] ?? UNKNOWN);
    this.at = at;
    const results = this.returned.splice(before);
    return (results.length === 1 && results[0]) || UNKNOWN;
  }

  private call(name: string, owner: string, receiver: Value | undefined): Value {
    const { outline } = this;
    const callback = /^(?:forEach|each|map)$/.test(name)
      ? (outline.rubyBlockAt(this.at) ?? outline.definitionAt(this.at + 1))
      : undefined;
    if (callback) {
      const end = Math.max(outline.after(this.at), callback.body.to);
      this.each(callback.parameters[0] ?? '', receiver ?? UNKNOWN, callback.body);
      this.at = end;
      return UNKNOWN;
    }
    const outer = this.named;
    const named = (this.named = new Map<string, Value>());
    const args = outline.is(this.at, '(') ? this.group(true) : this.machine.step(() => this.bareArguments());
    const redirect = this.language === 'awk' && name.startsWith('print') && this.accept('>', '>>', '|');
    if (redirect) named.set(redirect, this.expression());
    this.named = outer;
    if (name === 'dict' || name === 'assign') for (const [key, value] of named) outer.set(key, value);
    const own = this.functions.get(name);
    if (own && (owner === '' ? receiver === undefined : own.parameters[0] === 'self' && owner !== 'subprocess')) {
      return this.invoke(own, owner ? [UNKNOWN, ...args] : args, named);
    }
    if (/^(?:append|push|extend)$/.test(name) && Array.isArray(receiver) && this.variables.has(owner))
      this.variables.set(owner, [...receiver, ...args.flat()]);
    return this.emit((!owner && outline.aliases.get(name)) || name, args, { owner, receiver, named });
  }

  private bareArguments(): Value[] {
    const args = [this.expression()];
    while (this.accept(',')) args.push(this.expression());
    return args;
  }

  private literal({ kind, text, fill }: Token): Value {
    if (kind === 'regex') return UNKNOWN;
    const value = fill
      ? text.replace(fill, (_, a?: string, b?: string) =>
          textOf(this.variables.get(a ?? b?.replace(/[{}]/g, '') ?? '')),
        )
      : text;
    this.machine.spend(value.length);
    return kind === 'command' ? this.emit('system', [value]) : value;
  }

  private primary(token: Token): Value {
    const { outline } = this;
    const definition = outline.definitionAt(this.at);
    if (definition) {
      // One with a name runs where it is used. Any other is handed to something that will call it.
      if (!definition.name) this.invoke(definition, []);
      this.at = Math.max(definition.body.to, this.at + 1);
      return NO_VALUE;
    }
    if (outline.is(this.at, '(', '[', '{')) {
      const values = this.group();
      return token.text === '{'
        ? NO_VALUE
        : token.text === '(' && values.length === 1
          ? (values[0] ?? UNKNOWN)
          : values;
    }
    this.at += 1;
    if (token.kind !== 'name') return token.kind === 'symbol' ? UNKNOWN : this.literal(token);
    const mentioned = outline.is(this.at, '(') ? undefined : this.functions.get(token.text);
    if (mentioned) this.invoke(mentioned, []);
    for (const [key, value] of this.objects.get(token.text) ?? []) this.named.set(key, value);
    return this.variables.get(token.text) ?? (/^\d/.test(token.text) ? token.text : UNKNOWN);
  }

  /** A variable of the environment is read or set. */
  private environment(key: Value): Value {
    return this.accept('=')
      ? this.emit('putenv', [key, this.machine.step(() => this.expression())])
      : this.emit('getenv', [key]);
  }

  /** A value with the members, subscripts and calls that follow it. */
  private operand(): Value {
    const { outline, language } = this;
    const token = outline.tokens[this.at];
    if (!token) return UNKNOWN;
    let [name, owner] = [outline.nameAt(this.at), ''];
    let receiver: Value | undefined;
    let value = this.primary(token);
    if ((value === NO_VALUE && !this.functions.has(name)) || (token.kind === 'symbol' && !'(['.includes(token.text)))
      return value;
    for (;;) {
      const next = outline.tokens[this.at];
      const isBare =
        /^(?:other|awk)$/.test(language) &&
        next &&
        (BARE_CALLS.test(name)
          ? (next.kind !== 'symbol' || next.text === '[') && !outline.is(this.at, 'if', 'unless')
          : /^(?:each|map)$/.test(name) && outline.rubyBlockAt(this.at));
      const member =
        outline.is(this.at, '.') && /^[a-z_]/i.test(outline.nameAt(this.at + 1)) ? outline.nameAt(this.at + 1) : '';
      if (name === 'getattr' && outline.is(this.at, '('))
        [owner, name] = [outline.nameAt(this.at + 1), textOf(this.group()[1])];
      else if (name && (isBare || outline.is(this.at, '(')))
        [value, name, owner] = [this.call(name, owner, receiver), '', name];
      else if (member) {
        this.at += 2;
        if (ENVIRONMENT.test(name) && !outline.is(this.at, '(')) return this.environment(member);
        [owner, name, receiver] = [name || owner, member, value];
        value = this.variables.get(`${owner}.${member}`) ?? (member === 'parent' ? parentOf(receiver) : UNKNOWN);
      } else if (outline.is(this.at, '[', name === '$ENV' ? '{' : '[')) {
        const inside = outline.tokens
          .slice(this.at + 1, Math.min(outline.after(this.at) - 1, this.at + 9))
          .map(({ text }) => text)
          .join('');
        const [key = UNKNOWN] = this.group();
        if (ENVIRONMENT.test(name)) return this.environment(name === '$ENV' ? inside : key);
        if (this.objects.has(name) && this.accept('=')) {
          this.objects.get(name)?.set(
            textOf(key),
            this.machine.step(() => this.expression()),
          );
          return NO_VALUE;
        }
        if (name === 'Dir') [value, name] = [this.emit('glob', [key]), ''];
        else if (typeof key === 'string' && isKnown(key) && outline.is(this.at, '('))
          [owner, name, receiver] = [name || owner, key, value];
        else [value, name, owner] = [itemOf(value, inside), '', name];
      } else return value;
    }
  }
}
