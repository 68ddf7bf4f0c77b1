// Turns a tree of tree-sitter-javascript or tree-sitter-typescript into expressions.
import type { SyntaxNode } from '../../model/syntax-node.ts';
import {
  block,
  callTo,
  lastNameIn,
  literal,
  reference,
  renaming,
  unescapeLiteral,
  type Expression,
  type FunctionExpression,
} from './expression.ts';
import { childAt, partsOf, TreeReader } from './tree-reader.ts';

export class JavaScriptReader extends TreeReader {
  protected convert(node: SyntaxNode): Expression {
    switch (node.type) {
      case 'identifier':
        return reference(this.source(node));
      case 'number':
        return literal(this.source(node));
      case 'string':
      case 'template_string': {
        const holes = node.children.filter(({ type }) => type === 'template_substitution');
        return this.template(node, holes, unescapeLiteral, (hole) => this.read(partsOf(hole)[0]));
      }
      case 'array':
      case 'array_pattern':
        return { kind: 'list', items: this.readParts(node) };
      case 'spread_element':
        return { kind: 'spread', value: this.read(partsOf(node)[0]) };
      case 'object':
        return { kind: 'object', members: this.readParts(node) };
      case 'pair':
        return this.pair(node);
      case 'shorthand_property_identifier':
        return { kind: 'pair', key: this.source(node), value: reference(this.source(node)) };
      case 'member_expression':
        return { kind: 'member', object: this.readField(node, 'object'), name: this.sourceAt(node, 'property') };
      case 'subscript_expression':
        return { kind: 'index', object: this.readField(node, 'object'), key: this.readField(node, 'index') };
      case 'call_expression':
        return this.call(this.readField(node, 'function'), childAt(node, 'arguments'));
      case 'new_expression':
        return this.call(this.readField(node, 'constructor'), childAt(node, 'arguments'));
      case 'binary_expression':
        return this.operation(node);
      case 'variable_declarator':
        return this.assignment(this.readField(node, 'name'), this.readField(node, 'value'));
      case 'assignment_expression':
        return this.assignment(this.readField(node, 'left'), this.readField(node, 'right'));
      case 'augmented_assignment_expression':
        return this.augmentedAssignment(node);
      case 'import_specifier':
        return renaming(this.sourceAt(node, 'name'), this.sourceAt(node, 'alias'));
      case 'pair_pattern':
        return renaming(this.sourceAt(node, 'key'), this.sourceAt(node, 'value'));
      case 'function_declaration':
        return this.define(this.sourceAt(node, 'name'), this.function(node));
      case 'function_expression':
      case 'arrow_function':
      case 'method_definition':
        return this.function(node);
      case 'return_statement':
        return { kind: 'return', value: this.read(partsOf(node)[0]) };
      case 'for_in_statement': {
        // `for (key in list)` takes no item.
        const hasChoice = this.sourceAt(node, 'operator') === 'in' || this.hasChoice(childAt(node, 'body'));
        return this.loop(node, this.readField(node, 'body'), hasChoice);
      }
      case 'parenthesized_expression':
      case 'await_expression':
      case 'as_expression':
      case 'satisfies_expression':
      case 'non_null_expression':
        return { kind: 'first', parts: this.readParts(node) };
      default:
        return { kind: 'block', parts: this.readParts(node) };
    }
  }

  private pair(node: SyntaxNode): Expression {
    const keyNode = childAt(node, 'key');
    const key = keyNode?.type === 'property_identifier' ? literal(this.source(keyNode)) : this.read(keyNode);
    const value = this.readField(node, 'value');
    return key.kind === 'text' ? { kind: 'pair', key: key.text, value } : block(key, value);
  }

  private call(callee: Expression, list: SyntaxNode | undefined): Expression {
    if (list?.type !== 'template_string') return { kind: 'call', callee, args: this.readParts(list) };
    // Bun and zx run a template with the tag `$`, or `$({ … })`, in a shell.
    return lastNameIn(callee) === '$' ? callTo('system', this.read(list)) : block(callee, this.read(list));
  }

  private function(node: SyntaxNode): FunctionExpression {
    const onlyParameter = childAt(node, 'parameter');
    const parameters = onlyParameter ? [onlyParameter] : partsOf(childAt(node, 'parameters'));
    const bodyNode = childAt(node, 'body');
    const body = this.read(bodyNode);
    // A parameter such as `{ execSync: run }` gives a call another name.
    const patterns = parameters.filter((each) => this.source(each).startsWith('{')).map((each) => this.read(each));
    return {
      kind: 'function',
      parameters: parameters.map((each) => /^(?:\.\.\.)?([\w$]+)/.exec(this.source(each))?.[1] ?? ''),
      takesRest: this.source(parameters.at(-1)).startsWith('...'),
      body: block(...patterns, bodyNode?.type === 'statement_block' ? body : { kind: 'return', value: body }),
      hasChoice: this.hasChoice(bodyNode),
    };
  }
}
