// `test`, `[` and `[[`.
import type { TestExpression, Word } from 'unbash';
import { isKnown, UNKNOWN, withoutUnset } from '../model/unknown.ts';
import { wildcard } from '../system/wildcards.ts';
import { ownValue } from './arguments.ts';
import { MAX_MATCHED_LINE, posixRegex } from './regex.ts';
import { both, either, not, type Truth } from './truth.ts';
import type { Words } from './words.ts';

const COMPARISONS: Record<string, (a: string, b: string) => boolean> = {
  '=': (a, b) => a === b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '-eq': (a, b) => Number(a) === Number(b),
  '-ne': (a, b) => Number(a) !== Number(b),
  '-lt': (a, b) => Number(a) < Number(b),
  '-le': (a, b) => Number(a) <= Number(b),
  '-gt': (a, b) => Number(a) > Number(b),
  '-ge': (a, b) => Number(a) >= Number(b),
};

/** Tests of files stay open, since any earlier program may have changed the answer. */
export function testArguments(given: string[]): Truth {
  const args = given.map(withoutUnset);
  const [first = '', second = '', third = ''] = args;
  if (!args.every(isKnown)) return undefined;
  if (first === '!' && args.length > 1) return not(testArguments(args.slice(1)));
  if (args.length < 2) return first !== '';
  if (args.length === 2 && first === '-z') return second === '';
  if (args.length === 2 && first === '-n') return second !== '';
  const hasInvalidNumber = second.startsWith('-') && Number.isNaN(Number(first) + Number(third));
  if (args.length !== 3 || hasInvalidNumber) return undefined;
  return ownValue(COMPARISONS, second)?.(first, third);
}

export function matchesPattern(value: string, pattern: string): Truth {
  if (pattern === '*') return true;
  return isKnown(withoutUnset(value + pattern)) ? wildcard(withoutUnset(pattern)).test(withoutUnset(value)) : undefined;
}

function matchesRegex(value: string, pattern: Word, words: Words): Truth {
  const source = words.text(pattern);
  // Quoted parts would match as they stand, which is not modelled.
  const isPlain = isKnown(value + source) && value.length <= MAX_MATCHED_LINE && !/["'\\]/.test(pattern.text);
  const match = isPlain ? posixRegex(source, true)?.exec(value) : undefined;
  const groups = match === undefined ? [UNKNOWN] : [...(match ?? [])].map((group?: string) => group ?? '');
  words.scope.set('BASH_REMATCH', groups, { isCertain: words.isCertain });
  return match === undefined ? undefined : match !== null;
}

export function testExpression(node: TestExpression, words: Words): Truth {
  switch (node.type) {
    case 'TestUnary':
      return testArguments([node.operator, words.text(node.operand)]);
    case 'TestBinary': {
      const left = words.text(node.left);
      if (node.operator === '=~') return matchesRegex(left, node.right, words);
      if (!['=', '==', '!='].includes(node.operator))
        return testArguments([left, node.operator, words.text(node.right)]);
      const truth = matchesPattern(left, words.pattern(node.right));
      return node.operator === '!=' ? not(truth) : truth;
    }
    case 'TestLogical':
      return node.operands
        .map((operand) => testExpression(operand, words))
        .reduce(node.operator === '&&' ? both : either);
    case 'TestNot':
      return node.negations.reduce(not, testExpression(node.operand, words));
    case 'TestGroup':
      return testExpression(node.expression, words);
  }
}
