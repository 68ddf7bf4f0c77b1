// Loops are followed round by round for a while. A last round with doubtful values stands for the rest.
import type { ArithmeticFor, For, Select, While } from 'unbash';
import { UNKNOWN } from '../model/unknown.ts';
import { evaluateArithmetic } from './arithmetic.ts';
import { not, truthOf, type Truth } from './conditions.ts';
import type { Outcome } from './effects.ts';
import type { Interpreter, Node } from './interpreter.ts';
import { outputOf, prints, SHORT_LOOP, type Input } from './process.ts';

/** Runs one round, and returns whether the loop goes on. */
function round(walker: Interpreter, truth: Truth, body: Node, input: Input, outcomes: Outcome[]): boolean {
  const { scope } = walker;
  scope.loops += 1;
  outcomes.push(walker.when(truth, body, input));
  scope.loops -= 1;
  const { halt } = scope;
  if (halt === 'break' || halt === 'continue') scope.halt = undefined;
  return truth !== false && (!halt || halt === 'continue');
}

export function forLoop(walker: Interpreter, { name, wordlist, body }: For | Select, input: Input): Outcome {
  const { scope, machine } = walker;
  const words = walker.expander(input);
  const items = wordlist?.flatMap((word) => words.fields(word)) ?? scope.positional;
  const outcomes: Outcome[] = [];
  for (const item of items) {
    const isLast = machine.isTired && items.length > SHORT_LOOP;
    scope.set(name.value, [isLast ? UNKNOWN : item], { isCertain: words.isCertain });
    if (!round(walker, true, body, input, outcomes) || isLast) break;
  }
  return outputOf(outcomes);
}

function conditionOf(walker: Interpreter, node: While | ArithmeticFor, input: Input, isFirst: boolean): Truth {
  if (node.type === 'While') {
    const { ok } = walker.run(node.clause, input);
    return node.kind === 'while' ? ok : not(ok);
  }
  const words = walker.expander(input);
  evaluateArithmetic(isFirst ? node.initialize : node.update, words);
  const truth = node.test ? truthOf(evaluateArithmetic(node.test, words)) : true;
  return words.isCertain ? truth : undefined;
}

/** It goes round while it uses up arguments or input, or surely must. Otherwise twice: the second round sees what the first set. */
export function conditionLoop(walker: Interpreter, node: While | ArithmeticFor, input: Input): Outcome {
  const { scope, machine } = walker;
  const outcomes: Outcome[] = [];
  const start = new Map(scope.variables);
  const progress = (): string =>
    [input, ...machine.descriptors.values()].reduce((sum, open) => sum + ('offset' in open ? open.offset : 0), 0) +
    ` ${scope.positional.length}`;
  const isEndless =
    node.type === 'While' && /^(?:true|:)\W*$/.test(scope.source.slice(node.clause.pos, node.clause.end));
  for (let idle = 0; idle < SHORT_LOOP && !(machine.isTired && idle + outcomes.length > 0);) {
    const before = progress();
    const truth = conditionOf(walker, node, input, outcomes.length === 0);
    if (!round(walker, truth, node.body, input, outcomes)) return outputOf(outcomes);
    if (progress() === before) idle += truth && !isEndless ? 1 : SHORT_LOOP / 2;
  }
  const changed = [...scope.variables].filter(([name, variable]) => start.get(name) !== variable);
  for (const [name, variable] of changed) scope.variables.set(name, { ...variable, isCertain: false });
  if (!machine.isTired && changed.some(([, { isCertain }]) => isCertain))
    round(walker, undefined, node.body, input, outcomes);
  return outputOf([...outcomes, prints(() => UNKNOWN)]);
}
