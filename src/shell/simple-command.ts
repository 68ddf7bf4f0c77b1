// One command with its assignments and redirections: an alias, a function, a builtin or a program.
import type { Assignment, Command, Function as FunctionNode } from 'unbash';
import { UNSET } from '../model/unknown.ts';
import { shellQuote } from '../system/text.ts';
import type { Outcome } from './effects.ts';
import type { Expander } from './expand.ts';
import { Files, type Input, type Machine } from './process.ts';
import { redirected } from './redirects.ts';
import type { Scope } from './scope.ts';

export interface Walker<Node = FunctionNode['body']> {
  readonly machine: Machine;
  readonly scope: Scope;
  expander(input: Input): Expander;
  run(node: Node, input: Input): Outcome;
}

function assign(scope: Scope, words: Expander, { name, value, append, index }: Assignment, isExported: boolean): void {
  const old = append || index ? (scope.variables.get(name)?.values ?? []) : [];
  const values =
    value.type === 'ArrayValue'
      ? [...old, ...value.elements.flatMap((element) => words.fields(element))]
      : index
        ? old.toSpliced(Number(words.text(index)), 1, words.text(value))
        : [(old[0] ?? '') + words.text(value)];
  scope.set(name, values, { isExported, isCertain: words.isCertain });
}

function callFunction(walker: Walker, name: string, args: string[], input: Input): Outcome | undefined {
  const { scope } = walker;
  const definition = scope.functions.get(name);
  if (!definition) return undefined;
  const { positional, hidden, isGivenText } = scope;
  const locals = new Map<string, undefined>();
  Object.assign(scope, { positional: args, hidden: locals, isGivenText: definition.isGivenText });
  // A function that calls itself is followed once.
  scope.functions.delete(name);
  const { out } = walker.run(definition.node.body, input);
  scope.functions.set(name, definition);
  scope.restore(locals);
  Object.assign(scope, { positional, hidden, isGivenText, halt: scope.halt === 'exit' ? 'exit' : undefined });
  return { out };
}

function callAlias({ machine, scope }: Walker, name: string, args: string[], input: Input): Outcome | undefined {
  const text = scope.aliases.get(name);
  if (text === undefined) return undefined;
  scope.aliases.delete(name);
  const outcome = machine.evaluate([text, ...args.map(shellQuote)].join(' '), scope, input);
  scope.aliases.set(name, text);
  return outcome;
}

export function runSimpleCommand(walker: Walker, node: Command, input: Input): Outcome {
  const { machine, scope } = walker;
  const words = walker.expander(input);
  const argv = node.name ? words.fields(node.name) : [];
  for (const arg of node.args) {
    if (arg.type === 'Word') argv.push(...words.fields(arg));
    else if (arg.value.type === 'Word' && !arg.append) argv.push(`${arg.name}=${words.text(arg.value)}`);
    else assign(scope, words, arg, argv[0] === 'export');
  }
  // An optional prefix, as in `$SUDO make install`.
  while (argv[0] === UNSET && argv.length > 1) argv.shift();

  const assignments = node.prefix.filter((item) => item.type === 'Assignment');
  const saved = new Map(assignments.map(({ name }) => [name, scope.variables.get(name)]));
  for (const assignment of assignments) assign(scope, walker.expander(input), assignment, argv.length > 0);

  const [name, ...args] = argv;
  const outcome = redirected(new Files(machine, scope, input), words, node.redirects, (fed) => {
    // `$(<file)` is a command with no name that prints its input.
    if (name === undefined) return node.redirects[0]?.operator === '<' ? { out: () => fed.rest() } : {};
    const called = callAlias(walker, node.name?.text ?? '', args, fed) ?? callFunction(walker, name, args, fed);
    if (called) return called;
    const [first, variables] = [machine.effects.length, words.isCertain ? undefined : new Map(scope.variables)];
    const result = machine.execute(argv, scope, fed);
    const run = machine.effects[first];
    if (run?.kind === 'run' && scope.isGivenText && node.name?.value === name)
      run.span = { pos: node.name.pos, end: node.name.end };
    // What `export` or `local` sets from a doubtful value is in doubt too.
    for (const [key, variable] of variables ? scope.variables : [])
      if (variables?.get(key) !== variable) variable.isCertain = false;
    return result;
  });
  if (name !== undefined) scope.restore(saved);
  return words.isCertain ? outcome : { out: outcome.out };
}
