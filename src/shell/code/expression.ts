// The one form in which code of every language is evaluated. It keeps what can start a program or name a file.
import { unescaped } from '../text.ts';

/** `other` is Perl, Ruby, PHP, Lua, R or Elixir. */
export type Language = 'python' | 'javascript' | 'awk' | 'other';

export interface FunctionExpression {
  kind: 'function';
  parameters: string[];
  /** The last parameter takes the remaining arguments. */
  takesRest: boolean;
  body: Expression;
  /** A part of the body may be left out. */
  hasChoice: boolean;
}

export type Expression =
  | FunctionExpression
  /** A string or a number. */
  | { kind: 'text'; text: string }
  /** `f"git {verb}"` */
  | { kind: 'template'; parts: Expression[] }
  | { kind: 'name'; name: string }
  | { kind: 'list'; items: Expression[] }
  /** `*args` or `...args` */
  | { kind: 'spread'; value: Expression }
  | { kind: 'object'; members: Expression[] }
  /** A keyword argument, or a member of an object. */
  | { kind: 'pair'; key: string; value: Expression }
  /** `object.name` */
  | { kind: 'member'; object: Expression; name: string }
  /** `object[key]` */
  | { kind: 'index'; object: Expression; key: Expression }
  | { kind: 'call'; callee: Expression; args: Expression[] }
  /** `a + b - c`, worked out from left to right. */
  | { kind: 'operation'; first: Expression; rest: { operator: string; operand: Expression }[] }
  | { kind: 'assignment'; target: Expression; value: Expression }
  | { kind: 'return'; value: Expression }
  | { kind: 'loop'; variable: string; list: Expression; body: Expression; hasChoice: boolean }
  /** Has the value of its first part: `(a)`, `await a`, `a or b`. */
  | { kind: 'first'; parts: Expression[] }
  /** Anything else. The calls in its parts count, and its value is unknown. */
  | { kind: 'block'; parts: Expression[] };

export type ExpressionOf<Kind> = Extract<Expression, { kind: Kind }>;

export interface ParsedCode {
  body: Expression;
  /** The functions that have a name, which run only where that name is used. */
  functions: Map<string, FunctionExpression>;
  hasChoice: boolean;
}

export const literal = (text: string): Expression => ({ kind: 'text', text });
export const reference = (name: string): Expression => ({ kind: 'name', name });
export const block = (...parts: Expression[]): Expression => ({ kind: 'block', parts });
export const callTo = (name: string, ...args: Expression[]): Expression => ({
  kind: 'call',
  callee: reference(name),
  args,
});

export function operation(first: Expression, operator: string, operand: Expression): Expression {
  return { kind: 'operation', first, rest: [{ operator, operand }] };
}

/** `from os import system as go` and `const { execSync: go } = …` both mean `go = module.NAME`. */
export function renaming(name: string, localName: string): Expression {
  return { kind: 'assignment', target: reference(localName), value: { kind: 'member', object: block(), name } };
}

/** The last name in an expression: `c` for `a.b.c`, `a.c()` and `c[0]`. */
export function lastNameIn(expression: Expression): string {
  if (expression.kind === 'name' || expression.kind === 'member') return expression.name;
  if (expression.kind === 'call') return lastNameIn(expression.callee);
  return expression.kind === 'index' ? lastNameIn(expression.object) : '';
}

const CHOOSING_WORDS = new Set(['if', 'unless', 'else', 'switch', 'while', '?', '&&', '||', 'and', 'or']);
const FILE_TEST = /^(?:exists|is_?file)/i;
const WORDS_IN_CONDITION = 8;

/** Whether code with these words and symbols may leave a part out, for another reason than that a file is not there. */
export function hasChoiceAmong(words: string[]): boolean {
  const testsFile = (at: number): boolean =>
    words.slice(at, at + WORDS_IN_CONDITION).some((word) => FILE_TEST.test(word));
  return words.some((word, at) => CHOOSING_WORDS.has(word) && !testsFile(at));
}

/** The text of a string literal, from what stands between its quotes. */
export function unescapeLiteral(source: string): string {
  // `\\` is matched too, so that its second half cannot escape a quote.
  const withPlainQuotes = source.replace(/\\(["'`\\])/g, (escape, character: string) =>
    character === '\\' ? escape : character,
  );
  return unescaped(withPlainQuotes);
}
