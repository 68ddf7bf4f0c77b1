// Walks the syntax of a shell script. It takes every branch that it cannot rule out, and runs nothing.
import type {
  AndOr,
  Case,
  CompoundList,
  For,
  If,
  Pipeline,
  PipelineNode,
  Script,
  Select,
  Statement,
  While,
} from 'unbash';
import { UNKNOWN } from '../model/unknown.ts';
import { both, either, matchesPattern, not, testExpression, type Truth } from './conditions.ts';
import type { Outcome } from './effects.ts';
import { Expander } from './expand.ts';
import { Files, Input, outputOf, type Machine } from './process.ts';
import { redirected } from './redirects.ts';
import type { Scope } from './scope.ts';
import { runSimpleCommand, type Walker } from './simple-command.ts';

export type Node = Script | CompoundList | Statement | AndOr | PipelineNode;

export interface Session extends Machine {
  /** Counts a step, and guards the depth. */
  step<T>(work: () => T): T;
  /** So much has been followed that each loop now gets one more round, with unknown values. */
  readonly isTired: boolean;
}

export class Interpreter implements Walker<Node> {
  constructor(
    readonly machine: Session,
    readonly scope: Scope,
  ) {}

  expander(input: Input): Expander {
    return new Expander(this.machine, this.scope, (script) => this.subshell(script, input).out ?? (() => ''));
  }

  private subshell(node: Node, input: Input): Outcome {
    const scope = this.scope.fork();
    const outcome = new Interpreter(this.machine, scope).run(node, input);
    this.machine.finish(scope);
    return scope.halt ? { out: outcome.out } : outcome;
  }

  /** Runs `node` unless `truth` is false. When it is open, what the node sets is in doubt afterwards. */
  private when(truth: Truth, node: Node, input: Input, isBranch = true): Outcome {
    const { machine, scope } = this;
    if (truth !== undefined) return truth ? this.run(node, input) : {};
    const [branch, variables, cwd] = [machine.branch, new Map(scope.variables), scope.cwd];
    if (isBranch) machine.branch += `${node.pos}.${machine.effects.length}/`;
    const outcome = this.run(node, input);
    for (const [name, variable] of scope.variables)
      if (variables.get(name) !== variable) scope.variables.set(name, { ...variable, isCertain: false });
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
      const outcome = this.when(isAnd ? ok : not(ok), command, input, !isAnd || afterTest);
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
      outcome =
        commands.length === 1
          ? this.run(command, input)
          : this.subshell(command, index ? new Input(outcome.out) : input);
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

  /** Returns whether the loop goes on. */
  private afterRound(): boolean {
    const { halt } = this.scope;
    if (halt === 'break' || halt === 'continue') this.scope.halt = undefined;
    return (!halt || halt === 'continue') && !this.machine.isTired;
  }

  private forLoop({ name, wordlist, body }: For | Select, input: Input): Outcome {
    const words = this.expander(input);
    const items = wordlist?.flatMap((word) => words.fields(word)) ?? this.scope.positional;
    const outcomes: Outcome[] = [];
    for (const item of items) {
      this.scope.set(name.value, [item], { isCertain: words.isCertain });
      outcomes.push(this.run(body, input));
      if (!this.afterRound()) break;
    }
    return outputOf(outcomes);
  }

  /** It goes round while it uses up arguments or input, and otherwise twice: the second round sees what the first set. */
  private whileLoop({ kind, clause, body }: While, input: Input): Outcome {
    const outcomes: Outcome[] = [];
    const progress = (): string => `${input.offset} ${this.scope.positional.length}`;
    for (let idle = 0; idle < 2;) {
      const before = progress();
      const { ok } = this.run(clause, input);
      const goesOn = kind === 'while' ? ok : not(ok);
      outcomes.push(this.when(goesOn, body, input));
      if (!this.afterRound() || goesOn === false) break;
      if (progress() === before) idle += 1;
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
        return this.forLoop(node, input);
      case 'While':
        return this.whileLoop(node, input);
      case 'ArithmeticFor':
        for (const part of [node.initialize, node.test, node.update]) if (part) this.expander(input).visit(part);
        return this.when(undefined, node.body, input);
      case 'Function':
        scope.functions.set(node.name.value, { node, isGivenText: scope.isGivenText });
        return { ok: true };
      case 'TestCommand': {
        const words = this.expander(input);
        const ok = testExpression(node.expression, words);
        return words.isCertain ? { ok } : {};
      }
      case 'ArithmeticCommand':
        this.expander(input).visit(node);
        return {};
    }
  }
}

/** After a test, `&&` is a choice. After any other command, it is the expected way on. */
function isTest(node: PipelineNode | undefined): boolean {
  return (
    node?.type === 'TestCommand' || (node?.type === 'Command' && /^(?:\[|test|grep)$/.test(node.name?.value ?? ''))
  );
}
