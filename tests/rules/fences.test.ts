import { expect, test } from 'vitest';
import { direct } from './direct.ts';

const MARKER = `${'<'.repeat(7)} HEAD`;

test.each([
  [['````md', '```', MARKER, '```', '````', MARKER], [6]],
  [['```', '~~~', MARKER, '```', MARKER], [5]],
  [['```', '```diff', MARKER, '```', MARKER], [5]],
  [['- ```', MARKER, '  ```', MARKER], [4]],
  [['```code``` in a sentence', MARKER], [2]],
])('a conflict marker in Markdown counts outside the fences of %j', async (lines, expected) => {
  for (const end of ['\n', '\r\n']) {
    const hits = await direct('syntax.merge_conflict').hits('a.md', lines.join(end));
    expect(hits.map(({ line }) => line)).toEqual(expected);
  }
});
