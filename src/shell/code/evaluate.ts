// Finds the calls in a short program, with the values of their arguments where those are spelled out.
import { UNKNOWN } from '../../model/unknown.ts';
import { COST, type Budget } from '../budget.ts';
import {
  lastNameIn,
  type Expression,
  type ExpressionOf,
  type FunctionExpression,
  type ParsedCode,
} from './expression.ts';
import { combine, itemOf, NO_VALUE, parentOf, textOf, type CodeCall, type Value } from './values.ts';

/** `os.environ`, `process.env`, and their like in Perl, Ruby and awk. */
const ENVIRONMENT = /^(?:environ|env|\$?ENV|ENVIRON)$/;
/** The library calls that are followed under another name, as after `go = os.system`. */
const RENAMABLE =
  /^(?:system|popen|Popen|run|call|check_\w+|exec\w*|spawn\w*|rmtree|remove|unlink\w*|rmSync|writeFile\w*)$/;
const ITERATES = /^(?:forEach|each|map)$/;
const APPENDS = /^(?:append|push|extend)$/;
/** `dict(a, B=1)` and `Object.assign(a, { B: 1 })` */
const MERGES_OBJECTS = /^(?:dict|assign)$/;
const MAX_ROUNDS = 50;

/** Keyword arguments and the members of objects, however deeply they nest: `{ env: { HUSKY: 0 } }` has `HUSKY`. */
type Members = Map<string, Value>;

type Callee = Pick<CodeCall, 'name' | 'owner' | 'receiver'>;

export class Evaluator {
  /** The members of the object that a variable holds. */
  private readonly objects = new Map<string, Members>();
  /** A local name, and the library call that it stands for. */
  private readonly aliases = new Map<string, string>();
  private readonly running = new Set<FunctionExpression>();
  private readonly returned: Value[] = [];

  /** `onCall` returns the value of a library call, or undefined when it is not known. */
  constructor(
    private readonly code: ParsedCode,
    private readonly variables: Map<string, Value>,
    private readonly budget: Budget,
    private readonly onCall: (call: CodeCall) => Value | undefined,
  ) {}

  run(): void {
    this.evaluate(this.code.body);
  }

  /** An object has no value of its own. Its members are added to `members`. */
  private evaluate(node: Expression, members: Members = new Map()): Value {
    this.budget.spend(COST.expression);
    switch (node.kind) {
      case 'text':
        return this.charged(node.text);
      case 'template':
        return this.charged(node.parts.map((part) => textOf(this.evaluate(part))).join(''));
      case 'name':
        return this.variable(node.name, members);
      case 'list':
        return this.values(node.items, members);
      case 'spread':
        return this.evaluate(node.value, members);
      case 'object':
        this.values(node.members, members);
        return NO_VALUE;
      case 'pair':
        members.set(node.key, this.evaluate(node.value, members));
        return NO_VALUE;
      case 'member':
        return this.member(node);
      case 'index':
        return this.index(node);
      case 'call':
        return this.call(node, members);
      case 'operation':
        return node.rest.reduce(
          (left, { operator, operand }) => this.charged(combine(left, operator, this.evaluate(operand, members))),
          this.evaluate(node.first, members),
        );
      case 'assignment':
        return this.assignment(node);
      case 'function':
        // One without a name is handed to something that will call it.
        this.invoke(node, []);
        return NO_VALUE;
      case 'return':
        this.returned.push(this.evaluate(node.value));
        return NO_VALUE;
      case 'loop':
        return this.repeat(node.variable, this.evaluate(node.list), node);
      case 'first':
        return node.parts.map((part) => this.evaluate(part, members))[0] ?? UNKNOWN;
      case 'block':
        for (const part of node.parts) this.evaluate(part, members);
        return UNKNOWN;
    }
  }

  private charged(value: Value): Value {
    this.budget.spend(value.length * (Array.isArray(value) ? COST.listItem : 1));
    return value;
  }

  private values(nodes: Expression[], members: Members): Value[] {
    const valuesOf = (node: Expression): Value[] => {
      const value = this.evaluate(node, members);
      if (value === NO_VALUE) return [];
      return node.kind === 'spread' ? [this.charged(value)].flat() : [value];
    };
    return this.budget.step(() => nodes.flatMap(valuesOf));
  }

  private libraryCall(name: string, ...args: Value[]): Value {
    return this.onCall({ name, owner: '', args, named: new Map() }) ?? UNKNOWN;
  }

  private variable(name: string, members: Members): Value {
    // As in `setTimeout(wipe)`.
    const mentioned = this.code.functions.get(name);
    if (mentioned) this.invoke(mentioned, []);
    for (const [key, value] of this.objects.get(name) ?? []) members.set(key, value);
    return this.variables.get(name) ?? UNKNOWN;
  }

  private member({ object, name }: ExpressionOf<'member'>): Value {
    const value = this.evaluate(object);
    if (isEnvironment(object)) return this.libraryCall('getenv', name);
    if (name === 'parent') return parentOf(value);
    // The caller gives variables such as `sys.argv`.
    return this.variables.get(`${lastNameIn(object)}.${name}`) ?? UNKNOWN;
  }

  private index({ object, key }: ExpressionOf<'index'>): Value {
    const value = this.evaluate(object);
    const keyValue = this.evaluate(key);
    if (isEnvironment(object)) return this.libraryCall('getenv', keyValue);
    // A variable in a subscript is usually a counter, whose changes are not followed.
    return key.kind === 'text' ? itemOf(value, key.text) : UNKNOWN;
  }

  private assignment({ target, value: source }: ExpressionOf<'assignment'>): Value {
    const members: Members = new Map();
    const value = this.evaluate(source, members);
    this.store(target, value);
    if (target.kind === 'name') {
      this.objects.set(target.name, members);
      const call = renamedCallIn(source);
      if (RENAMABLE.test(call)) this.aliases.set(target.name, call);
    }
    return value;
  }

  private store(target: Expression, value: Value): void {
    if (target.kind === 'name') this.variables.set(target.name, value);
    else if (target.kind === 'list') {
      const values = Array.isArray(value) && value.length === target.items.length ? value : [];
      target.items.forEach((item, at) => this.store(item, values[at] ?? UNKNOWN));
    } else if (target.kind === 'member' || target.kind === 'index') {
      this.evaluate(target.object);
      const key = this.keyOf(target);
      if (isEnvironment(target.object)) this.libraryCall('putenv', key, value);
      else if (target.object.kind === 'name') this.objects.get(target.object.name)?.set(key, value);
    } else this.evaluate(target);
  }

  private keyOf(node: ExpressionOf<'member' | 'index'>): string {
    return node.kind === 'member' ? node.name : textOf(this.evaluate(node.key));
  }

  /** A body that may pass over some items is followed once, with an unknown item. */
  private repeat(variable: string, list: Value, { body, hasChoice }: { body: Expression; hasChoice: boolean }): Value {
    const takesEachItem = Array.isArray(list) && list.length > 0 && !hasChoice;
    for (const item of takesEachItem ? list.slice(0, MAX_ROUNDS) : [UNKNOWN]) {
      this.variables.set(variable, item);
      this.budget.step(() => this.evaluate(body));
    }
    return UNKNOWN;
  }

  /** Runs a function of the code itself. Its value is known when it has one `return`. */
  private invoke(definition: FunctionExpression, args: Value[], named: Members = new Map()): Value {
    if (this.running.has(definition)) return UNKNOWN;
    const { parameters, takesRest, body } = definition;
    const hidden = new Map(parameters.map((name) => [name, this.variables.get(name) ?? UNKNOWN]));
    for (const [at, name] of parameters.entries()) {
      const isRest = takesRest && at === parameters.length - 1;
      this.variables.set(name, isRest ? args.slice(at) : (named.get(name) ?? args[at] ?? UNKNOWN));
    }
    const earlierReturns = this.returned.length;
    this.running.add(definition);
    this.budget.step(() => this.evaluate(body));
    this.running.delete(definition);
    for (const [name, value] of hidden) this.variables.set(name, value);
    const [result = UNKNOWN, ...others] = this.returned.splice(earlierReturns);
    return others.length === 0 ? result : UNKNOWN;
  }

  private callee(node: Expression): Callee {
    if (node.kind === 'name') return { name: node.name, owner: '' };
    if (node.kind === 'member' || node.kind === 'index')
      return { receiver: this.evaluate(node.object), name: this.keyOf(node), owner: lastNameIn(node.object) };
    this.evaluate(node);
    return { name: '', owner: '' };
  }

  private call(node: ExpressionOf<'call'>, members: Members): Value {
    const { name, owner, receiver } = this.callee(node.callee);
    const [callback] = node.args;
    if (ITERATES.test(name) && callback?.kind === 'function')
      return this.repeat(callback.parameters[0] ?? '', receiver ?? UNKNOWN, callback);

    const named: Members = new Map();
    const args = this.values(node.args, named);
    if (MERGES_OBJECTS.test(name)) for (const [key, value] of named) members.set(key, value);

    const own = this.code.functions.get(name);
    if (own && receiver === undefined) return this.invoke(own, args, named);
    // A class may have a method `run` that calls `subprocess.run`.
    const isOwnMethod = own?.parameters[0] === 'self' && owner !== 'subprocess';
    if (isOwnMethod) return this.invoke(own, [UNKNOWN, ...args], named);

    if (APPENDS.test(name) && Array.isArray(receiver) && this.variables.has(owner))
      this.variables.set(owner, this.charged([...receiver, ...args.flat()]));
    const libraryName = (owner ? undefined : this.aliases.get(name)) ?? name;
    return this.onCall({ name: libraryName, owner, receiver, args, named }) ?? UNKNOWN;
  }
}

function isEnvironment(node: Expression): boolean {
  return (node.kind === 'name' || node.kind === 'member') && ENVIRONMENT.test(node.name);
}

/** `exec` for `cp.exec` and for `promisify(exec)`. */
function renamedCallIn(node: Expression): string {
  if (node.kind === 'member') return node.name;
  const wrapped = node.kind === 'call' && lastNameIn(node) === 'promisify' ? node.args[0] : undefined;
  return wrapped ? lastNameIn(wrapped) : '';
}
