// Walks the syntax of a shell script. It takes every branch that it cannot rule out, and runs nothing.
import type { AndOr, Case, CompoundList, If, Pipeline, PipelineNode, Script, Statement } from 'unbash';
import { isKnown, UNKNOWN } from '../model/unknown.ts';
import { evaluateArithmetic } from './arithmetic.ts';
import { both, either, matchesPattern, not, testExpression, truthOf, type Truth } from './conditions.ts';
import type { Outcome } from './effects.ts';
import { Expander } from './expand.ts';
import { conditionLoop, forLoop } from './loops.ts';
import { Files, Input, outputOf, type Machine } from './process.ts';
import { redirected } from './redirects.ts';
import type { Scope } from './scope.ts';
import { runSimpleCommand, type Walker } from './simple-command.ts';

export type Node = Script | CompoundList | Statement | AndOr | PipelineNode;

export class Interpreter implements Walker<Node> {
  constructor(
    readonly machine: Machine,
    readonly scope: Scope,
  ) {}

  expander(input: Input): Expander {
    return new Expander(
      this.machine,
      this.scope,
      (script, fed = input) => this.subshell(script, fed).out ?? (() => ''),
    );
  }

  aside(work: (walker: Interpreter) => void): void {
    const { machine } = this;
    const { branch } = machine;
    machine.branch += `|${machine.effects.length}/`;
    work(new Interpreter(machine, this.scope.fork()));
    machine.branch = branch;
  }

  private subshell(node: Node, input: Input): Outcome {
    const scope = this.scope.fork();
    const outcome = new Interpreter(this.machine, scope).run(node, input);
    this.machine.finish(scope);
    return scope.halt ? { out: outcome.out } : outcome;
  }

  /** Runs `node` unless `truth` is false. When it is open, what the node sets is in doubt afterwards. */
  when(truth: Truth, node: Node, input: Input, isBranch = true): Outcome {
    const { machine, scope } = this;
    if (truth !== undefined) return truth ? this.run(node, input) : {};
    const [branch, variables, cwd] = [machine.branch, new Map(scope.variables), scope.cwd];
    if (isBranch) machine.branch += `${node.pos}.${machine.effects.length}/`;
    const outcome = this.run(node, input);
    for (const [name, variable] of scope.variables) {
      const old = variables.get(name);
      if (old === variable) continue;
      const before = old?.values.join('');
      const otherwise = isBranch && before && isKnown(before) && scope.loops === 0 ? old?.values : variable.otherwise;
      scope.variables.set(name, { ...variable, otherwise, isCertain: false });
    }
    // What follows is reached only if a branch that leaves was not taken.
    if (scope.halt) Object.assign(scope, { halt: undefined, variables, cwd, cwdOnFailure: undefined });
    machine.branch = branch;
    return outcome;
  }

  private list({ commands }: Script | CompoundList, input: Input): Outcome {
    const { scope } = this;
    const outcomes: Outcome[] = [];
    for (const statement of commands) {
      if (scope.halt) break;
      if (scope.cwdOnFailure && !scope.options.has('errexit')) scope.cwd = scope.cwdOnFailure;
      scope.cwdOnFailure = undefined;
      outcomes.push(this.run(statement, input));
    }
    return { ...outputOf(outcomes), ok: outcomes.at(-1)?.ok };
  }

  private andOr({ commands, operators }: AndOr, input: Input): Outcome {
    const outcomes: Outcome[] = [];
    let ok: Truth = true;
    for (const [index, command] of commands.entries()) {
      if (this.scope.halt) break;
      const isAnd = operators[index - 1] !== '||';
      const afterTest = isTest(commands[index - 1]);
      const { cwd, cwdOnFailure } = this.scope;
      const fallback = isAnd ? undefined : cwdOnFailure;
      this.scope.cwd = fallback ?? cwd;
      const outcome = this.when(isAnd ? ok : not(ok), command, input, !isAnd || afterTest);
      if (this.scope.cwd === fallback) this.scope.cwd = cwd;
      ok = (isAnd ? both : either)(ok, outcome.ok);
      outcomes.push(outcome);
    }
    // Only one side of `a || b` prints its answer, and it is usually the first.
    return {
      ...outputOf(outcomes.filter((_, index) => operators[index - 1] !== '||' || outcomes[index - 1]?.ok === false)),
      ok,
    };
  }

  private pipeline({ commands, prefixes }: Pipeline, input: Input): Outcome {
    let outcome: Outcome = {};
    for (const [index, command] of commands.entries()) {
      const fed = index ? new Input(outcome.out) : input;
      outcome =
        commands.length === 1 || (index === commands.length - 1 && this.scope.options.has('lastpipe'))
          ? this.run(command, fed)
          : this.subshell(command, fed);
    }
    const ok = commands.length === 1 ? outcome.ok : undefined;
    return { ...outcome, ok: prefixes.filter(({ type }) => type === 'Negation').reduce(not, ok) };
  }

  private conditional(node: If, input: Input): Outcome {
    const outcomes: Outcome[] = [];
    let isReached: Truth = true;
    for (const { clause, then } of [node, ...node.elif]) {
      const { ok } = this.when(isReached, clause, input);
      this.scope.cwdOnFailure = undefined;
      outcomes.push(this.when(both(isReached, ok), then, input));
      isReached = both(isReached, not(ok));
    }
    return outputOf([...outcomes, node.else ? this.when(isReached, node.else, input) : {}]);
  }

  private choice({ word, items }: Case, input: Input): Outcome {
    const words = this.expander(input);
    const value = words.text(word);
    const outcomes: Outcome[] = [];
    let isReached: Truth = true;
    let fallsIn: Truth = false;
    for (const { pattern, body, terminator } of items) {
      const matches = pattern.map((each) => matchesPattern(value, words.pattern(each))).reduce(either, false);
      const isTaken: Truth = either(fallsIn, both(isReached, words.isCertain ? matches : undefined));
      outcomes.push(this.when(isTaken, body, input));
      fallsIn = terminator === ';&' && isTaken;
      if (terminator !== ';;&') isReached = both(isReached, not(isTaken));
    }
    return outputOf(outcomes);
  }

  private background(node: Node, input: Input): Outcome {
    const { machine } = this;
    const { isDetached, branch } = machine;
    Object.assign(machine, { isDetached: true, branch: `${branch}&${machine.effects.length}/` });
    const { out } = this.subshell(node, input);
    Object.assign(machine, { isDetached, branch });
    return { out, ok: true };
  }

  run(node: Node, input: Input): Outcome {
    return this.machine.step(() => this.dispatch(node, input));
  }

  private dispatch(node: Node, input: Input): Outcome {
    const { machine, scope } = this;
    switch (node.type) {
      case 'Script':
      case 'CompoundList':
        return this.list(node, input);
      case 'Statement':
        return node.background ? this.background(node.command, input) : this.dispatch(node.command, input);
      case 'AndOr':
        return this.andOr(node, input);
      case 'Pipeline':
        return this.pipeline(node, input);
      case 'Command':
        return runSimpleCommand(this, node, input);
      case 'Redirected':
        return redirected(new Files(machine, scope, input), this.expander(input), node.redirects, (fed) =>
          this.run(node.command, fed),
        );
      case 'Subshell':
        return this.subshell(node.body, input);
      case 'BraceGroup':
        return this.run(node.body, input);
      case 'Coproc':
        return this.background(node.body, new Input(() => UNKNOWN));
      case 'If':
        return this.conditional(node, input);
      case 'Case':
        return this.choice(node, input);
      case 'For':
      case 'Select':
        return forLoop(this, node, input);
      case 'While':
      case 'ArithmeticFor':
        return conditionLoop(this, node, input);
      case 'Function': {
        const text = scope.source.slice(node.pos, node.end);
        scope.functions.set(node.name.value, { node, text, isGivenText: scope.isGivenText, branch: machine.branch });
        return { ok: true };
      }
      case 'TestCommand': {
        const words = this.expander(input);
        const ok = testExpression(node.expression, words);
        return words.isCertain ? { ok } : {};
      }
      case 'ArithmeticCommand': {
        const words = this.expander(input);
        const ok = truthOf(evaluateArithmetic(node.expression, words));
        return words.isCertain ? { ok } : {};
      }
    }
  }
}

/** After a test, `&&` is a choice. After any other command, it is the expected way on. */
function isTest(node: PipelineNode | undefined): boolean {
  return (
    node?.type === 'TestCommand' || (node?.type === 'Command' && /^(?:\[|test|grep)$/.test(node.name?.value ?? ''))
  );
}
