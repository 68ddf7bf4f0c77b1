// Tests that Jest, Vitest, Mocha, Jasmine, Playwright, Deno or node:test would leave out.
import { enclosing, fieldText, partsOf } from '../../syntax/search.ts';
import type { Node } from '../../syntax/trees.ts';
import { isScriptTest, judgeNodes } from '../code/sources.ts';
import type { Hit, SourceFile } from '../rule.ts';

const RUNNER = String.raw`(?:Deno\.)?(?:describe|it|test|suite|context|specify|bench)`;
const IMPORTS_RUNNER = /['"](?:vitest|node:test|bun:test|@jest\/globals|@playwright\/test|mocha|ava)['"]/;

/** `modifier` is the word in `it.only` and `{ only: true }`; `prefix` is the letter in `fit`. */
export function markedTests(file: SourceFile, modifier: string, prefix: string, effect: string): Promise<Hit[]> {
  const short = `${prefix}(?:describe|it|test|context|specify)`;
  const chained = String.raw`${RUNNER}(?:\s*\.\s*\w+)*?\s*\.\s*${modifier}`;
  const isTestFile = isScriptTest(file.path) || IMPORTS_RUNNER.test(file.text ?? '');
  const places = String.raw`\b(?:${chained}\b${isTestFile ? String.raw`|${short}\s*[.(]|${modifier}\s*:\s*true` : ''})`;
  const callee = new RegExp(String.raw`^(?:${chained}|${short})(?:\.\w+)*$`);

  const titleOf = (call: Node): string | undefined => {
    // `it.each(table)(title, body)` is a call of a call.
    const outer = call.parent?.type === 'call_expression' ? call.parent : call;
    const [title, ...rest] = partsOf(outer.childForFieldName('arguments'));
    // Playwright's `test.skip(condition, reason)` decides at run time, and a curve's `fit(points, 2)` is no test.
    const isTest = /string|function/.test(title?.type ?? '') || rest.some(({ type }) => type.includes('function'));
    const isCondition = title?.type.includes('function') && rest[0]?.type.includes('string');
    return isTest && !isCondition ? (title?.text.split('\n', 1)[0] ?? '').replace(/['"`]/g, '') : undefined;
  };
  return judgeNodes(file, new RegExp(places, 'g'), ['call_expression', 'pair'], (node) => {
    if (node.type === 'pair') {
      const call = node.parent?.parent?.type === 'arguments' ? enclosing(node, ['call_expression']) : undefined;
      const isTest = new RegExp(String.raw`^(?:t\.)?${RUNNER}$`).test(fieldText(call, 'function'));
      const isSet = fieldText(node, 'key') === modifier && fieldText(node, 'value') === 'true';
      return isTest && isSet && `"${modifier}: true" ${effect}`;
    }
    const name = fieldText(node, 'function');
    const title = callee.test(name) ? titleOf(node) : undefined;
    return title !== undefined && { message: `${name} ${effect}`, key: title };
  });
}
