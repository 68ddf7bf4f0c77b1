// Turns a tree of tree-sitter-python into expressions.
import type { SyntaxNode } from '../../model/syntax-node.ts';
import {
  block,
  lastNameIn,
  literal,
  reference,
  renaming,
  unescapeLiteral,
  type Expression,
  type FunctionExpression,
} from './expression.ts';
import { childAt, partsOf, TreeReader } from './tree-reader.ts';

export class PythonReader extends TreeReader {
  protected convert(node: SyntaxNode): Expression {
    switch (node.type) {
      case 'identifier':
        return reference(this.source(node));
      case 'integer':
      case 'true':
      case 'false':
        return literal(this.source(node));
      case 'string':
        return this.string(node);
      case 'concatenated_string':
        return { kind: 'template', parts: this.readParts(node) };
      case 'list':
      case 'tuple':
      case 'expression_list':
      case 'pattern_list':
      case 'tuple_pattern':
        return { kind: 'list', items: this.readParts(node) };
      case 'list_splat':
      case 'dictionary_splat':
        return { kind: 'spread', value: this.read(partsOf(node)[0]) };
      case 'dictionary':
        return { kind: 'object', members: this.readParts(node) };
      case 'pair':
        return this.pair(node);
      case 'keyword_argument':
        return { kind: 'pair', key: this.sourceAt(node, 'name'), value: this.readField(node, 'value') };
      case 'attribute':
        return { kind: 'member', object: this.readField(node, 'object'), name: this.sourceAt(node, 'attribute') };
      case 'subscript':
        return {
          kind: 'index',
          object: this.readField(node, 'value'),
          key: this.subscript(childAt(node, 'subscript')),
        };
      case 'call':
        return this.call(node);
      case 'binary_operator':
        return this.operation(node);
      case 'assignment':
        return this.assignment(this.readField(node, 'left'), this.readField(node, 'right'));
      case 'named_expression':
        return this.assignment(this.readField(node, 'name'), this.readField(node, 'value'));
      case 'augmented_assignment':
        return this.augmentedAssignment(node);
      case 'aliased_import':
        return renaming(this.sourceAt(node, 'name'), this.sourceAt(node, 'alias'));
      case 'function_definition':
        return this.define(this.sourceAt(node, 'name'), this.function(node, this.readField(node, 'body')));
      case 'lambda':
        return this.function(node, { kind: 'return', value: this.readField(node, 'body') });
      case 'return_statement':
        return { kind: 'return', value: this.read(partsOf(node)[0]) };
      case 'for_statement':
        return block(
          this.loop(node, this.readField(node, 'body'), this.hasChoice(childAt(node, 'body'))),
          this.readField(node, 'alternative'),
        );
      case 'list_comprehension':
      case 'set_comprehension':
      case 'dictionary_comprehension':
      case 'generator_expression':
        return this.comprehension(node);
      case 'parenthesized_expression':
      case 'await':
      case 'conditional_expression':
      case 'boolean_operator':
        return { kind: 'first', parts: this.readParts(node) };
      default:
        return { kind: 'block', parts: this.readParts(node) };
    }
  }

  private string(node: SyntaxNode): Expression {
    const opening = this.source(node.children[0]);
    const unescape = (source: string): string => {
      const text = /f/i.test(opening) ? source.replaceAll('{{', '{').replaceAll('}}', '}') : source;
      return /r/i.test(opening) ? text : unescapeLiteral(text);
    };
    const holes = node.children.filter(({ type }) => type === 'interpolation');
    return this.template(node, holes, unescape, (hole) => {
      const value = this.readField(hole, 'expression');
      // What `{name!r}` and `{name:>8}` make of the value is not worked out.
      return partsOf(hole).length > 1 ? block(value) : value;
    });
  }

  private pair(node: SyntaxNode): Expression {
    const key = this.readField(node, 'key');
    const value = this.readField(node, 'value');
    return key.kind === 'text' ? { kind: 'pair', key: key.text, value } : block(key, value);
  }

  /** `1:`, `::-1` and `-1` are kept as text. */
  private subscript(node: SyntaxNode | undefined): Expression {
    const source = this.source(node).replaceAll(' ', '');
    return /^[-\d:]+$/.test(source) ? literal(source) : this.read(node);
  }

  private call(node: SyntaxNode): Expression {
    const callee = this.readField(node, 'function');
    const list = childAt(node, 'arguments');
    const args = list?.type === 'generator_expression' ? [this.read(list)] : this.readParts(list);
    const [object, key] = args;
    if (lastNameIn(callee) === 'getattr' && object && key) return { kind: 'index', object, key };
    return { kind: 'call', callee, args };
  }

  private function(node: SyntaxNode, body: Expression): FunctionExpression {
    // Each is like `name`, `name: int = 1`, `*rest` or `**keywords`. A bare `*` or `/` only separates.
    const positional = partsOf(childAt(node, 'parameters')).flatMap(
      (parameter) => /^\*?\w+/.exec(this.source(parameter))?.[0] ?? [],
    );
    const restAt = positional.findIndex((name) => name.startsWith('*'));
    const takesRest = restAt >= 0;
    const parameters = (takesRest ? positional.slice(0, restAt + 1) : positional).map((name) => name.replace('*', ''));
    return { kind: 'function', parameters, takesRest, body, hasChoice: this.hasChoice(childAt(node, 'body')) };
  }

  /** `[body for a in first for b in second if test]`. Only the first loop is followed item by item. */
  private comprehension(node: SyntaxNode): Expression {
    const clauses = partsOf(node).filter(({ field }) => field !== 'body');
    const loops = clauses.reduceRight(
      (body, clause, at) =>
        clause.type === 'for_in_clause'
          ? this.loop(clause, body, at > 0 || this.hasChoice(node))
          : block(this.read(clause), body),
      this.readField(node, 'body'),
    );
    return { kind: 'list', items: [loops] };
  }
}
