// What the readers of Python's and JavaScript's syntax trees share.
import type { SyntaxNode } from '../../model/syntax-node.ts';
import {
  block,
  hasChoiceAmong,
  lastNameIn,
  literal,
  type Expression,
  type FunctionExpression,
  type ParsedCode,
} from './expression.ts';

export const childAt = (node: SyntaxNode | undefined, field: string): SyntaxNode | undefined =>
  node?.children.find((child) => child.field === field);

/** The children that are not keywords, punctuation or comments. */
export const partsOf = (node: SyntaxNode | undefined): SyntaxNode[] =>
  node?.children.filter(({ isNamed, type }) => isNamed && type !== 'comment' && type !== 'line_continuation') ?? [];

export abstract class TreeReader {
  private readonly functions = new Map<string, FunctionExpression>();

  constructor(private readonly code: string) {}

  protected abstract convert(node: SyntaxNode): Expression;

  readTree(root: SyntaxNode): ParsedCode {
    return { body: this.read(root), functions: this.functions, hasChoice: this.hasChoice(root) };
  }

  /** In code with a syntax error, any child may be missing. */
  protected read(node: SyntaxNode | undefined): Expression {
    return node ? this.convert(node) : block();
  }

  protected readField(node: SyntaxNode, field: string): Expression {
    return this.read(childAt(node, field));
  }

  protected readParts(node: SyntaxNode | undefined): Expression[] {
    return partsOf(node).map((part) => this.convert(part));
  }

  protected source(node: SyntaxNode | undefined): string {
    return node ? this.code.slice(node.start, node.end) : '';
  }

  protected sourceAt(node: SyntaxNode, field: string): string {
    return this.source(childAt(node, field));
  }

  protected hasChoice(node: SyntaxNode | undefined): boolean {
    const words: string[] = [];
    const collect = (each: SyntaxNode): void => {
      if (each.children.length > 0) each.children.forEach(collect);
      else words.push(each.type.endsWith('identifier') ? this.source(each) : each.type);
    };
    if (node) collect(node);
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

  /** `left + right` */
  protected operation(node: SyntaxNode, operator = this.sourceAt(node, 'operator')): Expression {
    return { kind: 'operation', operator, left: this.readField(node, 'left'), right: this.readField(node, 'right') };
  }

  /** `left += right` */
  protected augmentedAssignment(node: SyntaxNode): Expression {
    const operator = this.sourceAt(node, 'operator').slice(0, -1);
    return this.assignment(this.readField(node, 'left'), this.operation(node, operator));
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
