// Adds and removes members of a JSON file with comments, and leaves every other character where it is.
import {
  createScanner,
  findNodeAtLocation,
  parseTree,
  printParseErrorCode,
  type JSONPath,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import { UsageError } from '../../model/errors.ts';
import { lineEndOf, positionAt } from '../../system/text.ts';
import { REPAIR } from '../setup.ts';

const endOf = (node: Node): number => node.offset + node.length;

/** `CommaExpected` becomes "comma expected". */
export const describeJsonError = ({ error }: ParseError): string =>
  printParseErrorCode(error)
    .replace(/(?<=.)[A-Z]/g, ' $&')
    .toLowerCase();

/** An agent would read the last of two `hooks` keys, or of two keys for one event, and ethos would edit the first. */
function repeatedHookKey(object: Node, path: JSONPath): Node | undefined {
  if (path.length > 1) return undefined;
  const members = (object.children ?? []).filter((member) => path.length === 1 || keyOf(member) === 'hooks');
  const keys = members.map(keyOf);
  return members.find((member, index) => keys.indexOf(keyOf(member)) < index);
}

export class JsonDocument {
  constructor(
    private readonly file: string,
    public text: string,
  ) {}

  get isEmptyObject(): boolean {
    return /^\s*\{\s*\}\s*$/.test(this.text);
  }

  /** Gives an empty object to a text that has only space and comments. */
  ensureValue(): void {
    const scanner = createScanner(this.text, true);
    scanner.scan();
    if (scanner.getTokenOffset() < this.text.length) return;
    const eol = lineEndOf(this.text);
    this.text = `${this.text.replace(/[^\n]$/, `$&${eol}`)}{}${eol}`;
  }

  /** Throws when the text is not valid, or when the value at `path` is not of `type`. */
  find(path: JSONPath, type: 'object' | 'array'): Node | undefined {
    const errors: ParseError[] = [];
    const tree = parseTree(this.text, errors, { allowTrailingComma: true });
    const [error] = errors;
    if (error) throw this.fault(error.offset, `invalid JSON: ${describeJsonError(error)}`);
    const node = tree && findNodeAtLocation(tree, path);
    if (node && node.type !== type)
      throw this.fault(node.offset, `${path.join('.') || 'the top level'} must be an ${type}`);
    const repeated = node?.type === 'object' ? repeatedHookKey(node, path) : undefined;
    if (repeated) throw this.fault(repeated.offset, `the key "${keyOf(repeated)}" appears twice`);
    return node;
  }

  private fault(offset: number, message: string): UsageError {
    return new UsageError({
      file: this.file,
      ...positionAt(this.text, offset),
      message,
      fix: REPAIR,
    });
  }

  private splice(start: number, end: number, insert = ''): void {
    this.text = this.text.slice(0, start) + insert + this.text.slice(end);
  }

  private indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf('\n', offset) + 1))?.[0] ?? '';
  }

  private print(value: unknown, indent: string): string {
    return JSON.stringify(value, null, this.indentUnit()).replaceAll('\n', lineEndOf(this.text) + indent);
  }

  private indentUnit(): string {
    return /^[ \t]+(?=")/m.exec(this.text)?.[0] ?? '  ';
  }

  /** The offset of the comma that follows `node`, past any comments. */
  private commaAfter(node: Node): number | undefined {
    const scanner = createScanner(this.text, true);
    scanner.setPosition(endOf(node));
    scanner.scan();
    return this.text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
  }

  private startOfSpaceBefore(offset: number): number {
    return this.text.slice(0, offset).trimEnd().length;
  }

  /** Adds a last item to an array, or with `key` a last member to an object. */
  append(container: Node, value: unknown, key?: string): void {
    const eol = lineEndOf(this.text);
    const outer = this.indentAt(container.offset);
    const indent = outer + this.indentUnit();
    const last = container.children?.at(-1);
    const at = this.startOfSpaceBefore(endOf(container) - 1);
    const closesOnOwnLine = this.text.slice(at, endOf(container)).includes('\n');
    const hasTrailingComma = last && this.commaAfter(last) !== undefined;
    const label = key === undefined ? '' : `${JSON.stringify(key)}: `;
    const member = label + this.print(value, indent) + (hasTrailingComma ? ',' : '');
    this.splice(at, at, eol + indent + member + (closesOnOwnLine || last ? '' : eol + outer));
    if (last && !hasTrailingComma) this.splice(endOf(last), endOf(last), ',');
  }

  replace(node: Node, value: unknown): void {
    this.splice(node.offset, endOf(node), this.print(value, this.indentAt(node.offset)));
  }

  /** Removes an array's item, or the member whose value `node` is. */
  remove(node: Node): void {
    const member = node.parent?.type === 'property' ? node.parent : node;
    const siblings = member.parent?.children ?? [];
    const previous = siblings[siblings.indexOf(member) - 1];
    const after = this.commaAfter(member);
    const before = after === undefined && previous ? this.commaAfter(previous) : undefined;
    if (after !== undefined) this.splice(after, after + 1);
    const start = this.startOfSpaceBefore(member.offset);
    // After a line comment, the line break is what keeps the next token out of the comment.
    const needsBreak =
      /\/\/[^\n]*$/.test(this.text.slice(previous ? endOf(previous) : member.parent?.offset, start)) &&
      !/^[ \t]*\r?\n/.test(this.text.slice(endOf(member)));
    this.splice(needsBreak ? member.offset : start, endOf(member));
    if (before !== undefined) this.splice(before, before + 1);
  }
}

export const keyOf = (property: Node): string => String(property.children?.[0]?.value);
