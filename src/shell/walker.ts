// What loops and simple commands ask of the `Interpreter` that runs them.
import type { AndOr, CompoundList, PipelineNode, Script, Statement } from 'unbash';
import type { Input } from './input.ts';
import type { Machine } from './machine.ts';
import type { CommandResult } from './result.ts';
import type { Scope } from './scope.ts';
import type { Truth } from './truth.ts';
import type { Words } from './words.ts';

export type ShellNode = Script | CompoundList | Statement | AndOr | PipelineNode;

export interface Walker {
  readonly machine: Machine;
  readonly scope: Scope;
  newWords(input: Input): Words;
  run(node: ShellNode, input: Input): CommandResult;
  /** Runs `node` unless `truth` is false. When that is unknown, what the node sets is in doubt afterwards. */
  runIf(truth: Truth, node: ShellNode, input: Input): CommandResult;
  /** Follows what may happen instead, leaving the shell as it is. */
  followAlternative(work: (walker: Walker) => void): void;
}
