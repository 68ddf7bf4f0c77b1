// What the readers of Python's and JavaScript's syntax trees share.
import type { SyntaxNode } from '../../model/syntax-node.ts';
import { COST, type Budget } from '../budget.ts';
import { TooComplex } from '../effects.ts';
import {
  block,
  hasChoiceAmong,
  lastNameIn,
  literal,
  operation,
  type Expression,
  type FunctionExpression,
  type ParsedCode,
} from './expression.ts';

const MAX_DEPTH = 1000;

export const childAt = (node: SyntaxNode | undefined, field: string): SyntaxNode | undefined =>
  node?.children.find((child) => child.field === field);

/** The children that are not keywords, punctuation or comments. */
export const partsOf = (node: SyntaxNode | undefined): SyntaxNode[] =>
  node?.children.filter(({ isNamed, type }) => isNamed && type !== 'comment' && type !== 'line_continuation') ?? [];

export abstract class TreeReader {
  private readonly functions = new Map<string, FunctionExpression>();
  private depth = 0;

  constructor(
    private readonly code: string,
    private readonly budget: Budget,
  ) {}

  protected abstract convert(node: SyntaxNode): Expression;

  readTree(root: SyntaxNode): ParsedCode {
    return { body: this.read(root), functions: this.functions, hasChoice: this.hasChoice(root) };
  }

  /** In code with a syntax error, any child may be missing. */
  protected read(node: SyntaxNode | undefined): Expression {
    if (!node) return block();
    if (this.depth >= MAX_DEPTH) throw new TooComplex('its inline code nests too deeply');
    this.depth += 1;
    const expression = this.convert(node);
    this.depth -= 1;
    return expression;
  }

  protected readField(node: SyntaxNode, field: string): Expression {
    return this.read(childAt(node, field));
  }

  protected readParts(node: SyntaxNode | undefined): Expression[] {
    return partsOf(node).map((part) => this.read(part));
  }

  protected source(node: SyntaxNode | undefined): string {
    return node ? this.code.slice(node.start, node.end) : '';
  }

  protected sourceAt(node: SyntaxNode, field: string): string {
    return this.source(childAt(node, field));
  }

  protected hasChoice(node: SyntaxNode | undefined): boolean {
    const words: string[] = [];
    const pending = node ? [node] : [];
    for (let each = pending.pop(); each; each = pending.pop()) {
      if (each.children.length === 0) words.push(each.type.endsWith('identifier') ? this.source(each) : each.type);
      for (const child of each.children.toReversed()) pending.push(child);
    }
    this.budget.spend(words.length * COST.scannedCharacter);
    return hasChoiceAmong(words);
  }

  protected define(name: string, definition: FunctionExpression): Expression {
    this.functions.set(name, definition);
    return block();
  }

  protected assignment(target: Expression, value: Expression): Expression {
    if (value.kind === 'function' && lastNameIn(target)) return this.define(lastNameIn(target), value);
    return { kind: 'assignment', target, value };
  }

  /** The tree of `a + b + c` is one level deeper for each operator, so its left side is read in a loop. */
  protected operation(node: SyntaxNode): Expression {
    const chain: SyntaxNode[] = [];
    let left: SyntaxNode | undefined = node;
    while (left?.type === node.type) {
      chain.push(left);
      left = childAt(left, 'left');
    }
    const first = this.read(left);
    const rest = chain
      .reverse()
      .map((each) => ({ operator: this.sourceAt(each, 'operator'), operand: this.readField(each, 'right') }));
    return { kind: 'operation', first, rest };
  }

  /** `left += right` */
  protected augmentedAssignment(node: SyntaxNode): Expression {
    const target = this.readField(node, 'left');
    const operator = this.sourceAt(node, 'operator').slice(0, -1);
    return this.assignment(target, operation(target, operator, this.readField(node, 'right')));
  }

  /** The loop of a node whose `left` takes each item of its `right`. The parts of an item are not followed. */
  protected loop(node: SyntaxNode, body: Expression, hasChoice: boolean): Expression {
    const target = this.readField(node, 'left');
    const list = this.readField(node, 'right');
    if (target.kind === 'name') return { kind: 'loop', variable: target.name, list, body, hasChoice };
    return block(this.assignment(target, block(list)), body);
  }

  /** A string whose first and last child are its quotes, with the `holes` that expressions fill. */
  protected template(
    node: SyntaxNode,
    holes: SyntaxNode[],
    unescape: (source: string) => string,
    readHole: (hole: SyntaxNode) => Expression,
  ): Expression {
    const parts: Expression[] = [];
    let position = node.children[0]?.end;
    for (const hole of holes) {
      parts.push(literal(unescape(this.code.slice(position, hole.start))), readHole(hole));
      position = hole.end;
    }
    const last = literal(unescape(this.code.slice(position, node.children.at(-1)?.start)));
    return holes.length === 0 ? last : { kind: 'template', parts: [...parts, last] };
  }
}
