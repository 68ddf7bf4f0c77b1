// One command with its assignments and redirections: an alias, a function, a builtin or a program.
import type { Assignment, Command, Function as FunctionNode } from 'unbash';
import { UNKNOWN } from '../model/unknown.ts';
import { shellQuote } from '../system/text.ts';
import { assign } from './assignments.ts';
import type { Outcome } from './effects.ts';
import type { Expander } from './expand.ts';
import { Files, type Input, type Machine } from './process.ts';
import { redirected } from './redirects.ts';
import type { Scope } from './scope.ts';

const MAX_RECURSION = 2;

export interface Walker<Node = FunctionNode['body']> {
  readonly machine: Machine;
  readonly scope: Scope;
  expander(input: Input): Expander;
  run(node: Node, input: Input): Outcome;
  /** Follows what may happen instead, leaving the shell as it is. */
  aside(work: (walker: Walker<Node>) => void): void;
}

function callFunction(walker: Walker, name: string, args: string[], input: Input): Outcome | undefined {
  const { scope, machine } = walker;
  const definition = scope.functions.get(name);
  if (!definition) return undefined;
  const { positional, hidden, isGivenText, calls, loops } = scope;
  if (calls.filter((call) => call === name).length >= MAX_RECURSION) return { out: () => UNKNOWN };
  const locals = new Map<string, undefined>();
  Object.assign(scope, {
    positional: args,
    hidden: locals,
    isGivenText: definition.isGivenText,
    calls: [...calls, name],
    loops: 0,
  });
  const { out } = walker.run(definition.node.body, input);
  scope.restore(locals);
  Object.assign(scope, {
    positional,
    hidden,
    isGivenText,
    calls,
    loops,
    halt: scope.halt === 'exit' ? 'exit' : undefined,
  });
  // A function that may not have been defined does not hide the program of its name.
  return machine.branch.startsWith(definition.branch) ? { out } : undefined;
}

function callAlias({ machine, scope }: Walker, name: string, args: string[], input: Input): Outcome | undefined {
  const text = scope.aliases.get(name);
  if (text === undefined) return undefined;
  scope.aliases.delete(name);
  // After an alias that ends in a blank, the next word may be one too.
  const words = args.map((arg, at) => (at === 0 && text.endsWith(' ') && scope.aliases.get(arg)) || shellQuote(arg));
  const outcome = machine.evaluate([text, ...words].join(' '), scope, input);
  scope.aliases.set(name, text);
  // Whether aliases are expanded depends on the shell and on the line, so the plain command counts as well.
  return scope.options.has('expand_aliases') ? outcome : undefined;
}

function callProgram(walker: Walker, node: Command, argv: string[], words: Expander, input: Input): Outcome {
  const { machine, scope } = walker;
  const [first, variables] = [machine.effects.length, words.isCertain ? undefined : new Map(scope.variables)];
  const outcome = machine.execute(argv, scope, input);
  const run = machine.effects[first];
  if (run?.kind === 'run' && scope.isGivenText && node.name && node.name.value === argv[0])
    run.span = { pos: node.name.pos, end: node.name.end };
  // What `export` or `local` sets from a doubtful value is in doubt too.
  for (const [key, variable] of variables ? scope.variables : [])
    if (variables?.get(key) !== variable) variable.isCertain = false;
  if (run?.kind === 'run' && !run.isBuiltin) callFunction(walker, 'command_not_found_handle', argv, input);
  return outcome;
}

function runOnce(walker: Walker, node: Command, words: Expander, input: Input): Outcome {
  const { machine, scope } = walker;
  const arrays: Assignment[] = [];
  const argv = [...(node.name ? [node.name] : []), ...node.args].flatMap((arg) => {
    if (arg.type === 'Word') return words.fields(arg);
    if (arg.value.type === 'Word' && !arg.append && !arg.index) return `${arg.name}=${words.text(arg.value)}`;
    arrays.push(arg);
    return arg.name;
  });
  const assignments = node.prefix.filter((item) => item.type === 'Assignment');
  const saved = new Map(assignments.map(({ name }) => [name, scope.variables.get(name)]));
  for (const assignment of assignments) assign(walker.expander(input), assignment, argv.length > 0);

  const [name, ...args] = argv;
  const call = (fed: Input): Outcome => {
    // `$(<file)` is a command with no name that prints its input.
    if (name === undefined) return node.redirects[0]?.operator === '<' ? { out: () => fed.rest() } : {};
    return (
      callAlias(walker, node.name?.text ?? '', args, fed) ??
      callFunction(walker, name, args, fed) ??
      callProgram(walker, node, argv, words, fed)
    );
  };
  const lasts = name === 'exec' && args.length === 0;
  const outcome = redirected(new Files(machine, scope, input), words, node.redirects, call, lasts);
  for (const assignment of arrays) assign(words, assignment);
  if (name !== undefined) scope.restore(saved);
  scope.lastArgument = argv.at(-1);
  return words.isCertain ? outcome : { out: outcome.out };
}

/** A command that uses a variable with two possible values is followed with each. */
export function runSimpleCommand(walker: Walker, node: Command, input: Input): Outcome {
  const words = walker.expander(input);
  const outcome = runOnce(walker, node, words, input);
  for (const name of node.name ? words.doubted : []) {
    walker.aside((other) => {
      other.scope.set(name, other.scope.get(name)?.otherwise ?? [], { isCertain: false });
      runOnce(other, node, other.expander(input), input);
    });
  }
  return outcome;
}
