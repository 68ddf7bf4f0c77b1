// Shell arithmetic. NaN is a number that cannot be known.
import type { ArithmeticExpression, ArithmeticWord } from 'unbash';
import { UNKNOWN } from '../model/unknown.ts';
import { parseCommand } from './parse.ts';
import type { Words } from './words.ts';

const OPERATORS: Record<string, (a: number, b: number) => number | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.trunc(a / b),
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '<<': (a, b) => a * 2 ** b,
  '>>': (a, b) => Math.floor(a / 2 ** b),
  '&': (a, b) => Number(BigInt(a) & BigInt(b)),
  '|': (a, b) => Number(BigInt(a) | BigInt(b)),
  '^': (a, b) => Number(BigInt(a) ^ BigInt(b)),
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '&&': (a, b) => a !== 0 && b !== 0,
  '||': (a, b) => a !== 0 || b !== 0,
  ',': (_, b) => b,
};

/** A variable's value is evaluated in turn, and may name another variable. */
const MAX_INDIRECTION = 3;
const MAX_EXPRESSION_LENGTH = 200;
/** `name`, `$name`, `name[index]`, `$1` or `$#` */
const VARIABLE = /^\$?([a-z_]\w*|(?<=\$)[\d#])(?:\[(.*)\])?$/is;

export const numeral = (value: number): string => (Number.isSafeInteger(value) ? String(value) : UNKNOWN);

function apply(operator: string, a: number, b: number): number {
  return Number.isSafeInteger(a) && Number.isSafeInteger(b) ? Number(OPERATORS[operator]?.(a, b)) : NaN;
}

function store(target: ArithmeticExpression, value: number, words: Words): number {
  if (target.type !== 'ArithmeticWord') return value;
  // An assignment to one item makes the whole array unknown.
  const [name = '', subscript] = target.value.split('[');
  words.assign(name, subscript === undefined ? numeral(value) : UNKNOWN);
  return value;
}

function wordValue({ value, parts }: ArithmeticWord, words: Words, depth: number): number {
  const text = parts ? words.document(parts) : value;
  const [, name, index] = VARIABLE.exec(text) ?? [];
  if (!name) return parts || /^\d/.test(text) ? calculate(text, words, depth + 1) : NaN;
  return calculate(words.item(name, index ?? '0')[0] ?? '', words, depth + 1);
}

export function evaluateArithmetic(node: ArithmeticExpression | undefined, words: Words, depth = 0): number {
  const valueOf = (child: ArithmeticExpression): number => evaluateArithmetic(child, words, depth);
  switch (node?.type) {
    case undefined:
      return 0;
    case 'ArithmeticWord':
      return wordValue(node, words, depth);
    case 'ArithmeticGroup':
      return valueOf(node.expression);
    case 'ArithmeticCommandExpansion':
      return calculate(words.output(node.script), words, depth + 1);
    case 'ArithmeticTernary': {
      const test = valueOf(node.test);
      if (!Number.isNaN(test)) return valueOf(test ? node.consequent : node.alternate);
      // Either side may assign, or run a command.
      valueOf(node.consequent);
      valueOf(node.alternate);
      return NaN;
    }
    case 'ArithmeticUnary': {
      const { operator, operand, prefix } = node;
      const value = valueOf(operand);
      if (operator === '!') return apply('==', value, 0);
      if (operator === '~') return -value - 1;
      if (operator === '+' || operator === '-') return apply(operator, 0, value);
      // `++` or `--`
      const next = store(operand, apply(operator.charAt(0), value, 1), words);
      return prefix ? next : value;
    }
    case 'ArithmeticBinary': {
      const { operator, left, right } = node;
      if (operator === '=') return store(left, valueOf(right), words);
      if (operator in OPERATORS) return apply(operator, valueOf(left), valueOf(right));
      // `+=` and its like
      return store(left, apply(operator.slice(0, -1), valueOf(left), valueOf(right)), words);
    }
  }
}

/** The value of text that the shell takes for arithmetic: a subscript, or what a variable holds. */
export function calculate(given: string, words: Words, depth = 0): number {
  const text = given.trim();
  if (/^0[0-7]+$/.test(text)) return parseInt(text, 8);
  if (/^(?:-?\d*|0x[\da-f]+)$/i.test(text)) return Number(text);
  if (depth > MAX_INDIRECTION || text.length > MAX_EXPRESSION_LENGTH) return NaN;
  const command = parseCommand(`((${text}))`);
  return command?.type === 'ArithmeticCommand' ? evaluateArithmetic(command.expression, words, depth) : NaN;
}
