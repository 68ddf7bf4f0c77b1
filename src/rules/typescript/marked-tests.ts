// Tests that Jest, Vitest, Mocha, Jasmine, Playwright, Deno or node:test would leave out.
import { enclosing, fieldText, partsOf } from '../../syntax/search.ts';
import type { Node } from '../../syntax/trees.ts';
import { isScriptTest, judgeNodes } from '../code/sources.ts';
import type { Hit, SourceFile } from '../rule.ts';

const RUNNER = String.raw`(?:Deno\.)?(?:describe|it|test|suite|context|specify|bench)`;
const IMPORTS_RUNNER = /['"](?:vitest|node:test|bun:test|@jest\/globals|@playwright\/test|mocha|ava)['"]/;

const RUNNER_NAME = new RegExp(String.raw`^(?:t\.)?${RUNNER}$`);

interface Marking {
  /** The word in `it.only` and `{ only: true }`. */
  modifier: string;
  /** The letter in `fit`. */
  prefix: string;
  /** Ends the message. */
  effect: string;
}

/** Undefined for a call that declares no test. */
function titleOf(call: Node): string | undefined {
  // `it.each(table)(title, body)` is a call of a call.
  const outer = call.parent?.type === 'call_expression' ? call.parent : call;
  const [title, ...rest] = partsOf(outer.childForFieldName('arguments'));
  // Playwright's `test.skip(condition, reason)` decides at run time, and a curve's `fit(points, 2)` is no test.
  const isTest = /string|function/.test(title?.type ?? '') || rest.some(({ type }) => type.includes('function'));
  const isCondition = title?.type.includes('function') && rest[0]?.type.includes('string');
  return isTest && !isCondition ? (title?.text.split('\n', 1)[0] ?? '').replace(/['"`]/g, '') : undefined;
}

/** `test('title', { only: true }, body)` */
function isMarkingOption(pair: Node, modifier: string): boolean {
  const call = pair.parent?.parent?.type === 'arguments' ? enclosing(pair, ['call_expression']) : undefined;
  const isSet = fieldText(pair, 'key') === modifier && fieldText(pair, 'value') === 'true';
  return isSet && RUNNER_NAME.test(fieldText(call, 'function'));
}

export function markedTests(file: SourceFile, { modifier, prefix, effect }: Marking): Promise<Hit[]> {
  const prefixed = `${prefix}(?:describe|it|test|context|specify)`;
  const chained = String.raw`${RUNNER}(?:\s*\.\s*\w+)*?\s*\.\s*${modifier}`;
  const markedName = new RegExp(String.raw`^(?:${chained}|${prefixed})(?:\.\w+)*$`);
  const forms = [String.raw`${chained}\b`];
  // Elsewhere, `fit(` and `skip: true` have other meanings.
  const isTestFile = isScriptTest(file.path) || IMPORTS_RUNNER.test(file.text ?? '');
  if (isTestFile) forms.push(String.raw`${prefixed}\s*[.(]`, String.raw`${modifier}\s*:\s*true`);
  const suspects = new RegExp(String.raw`\b(?:${forms.join('|')})`, 'g');

  return judgeNodes(file, suspects, ['call_expression', 'pair'], (node) => {
    if (node.type === 'pair') return isMarkingOption(node, modifier) && `"${modifier}: true" ${effect}`;
    const name = fieldText(node, 'function');
    const title = markedName.test(name) ? titleOf(node) : undefined;
    return title !== undefined && { message: `${name} ${effect}`, key: title };
  });
}
