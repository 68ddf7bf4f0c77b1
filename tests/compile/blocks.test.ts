import fc from 'fast-check';
import { expect, test } from 'vitest';
import { injectBlocks, removeBlocks } from '../../src/compile/generated/blocks.ts';

const blocks = { imports: ['@AGENTS.md'], managed: 'Generated\ntext' };
const pieces = ['# Title', 'text', '\n', '\r\n', '\r', '\n\n', '```\n', '---\n', 'a: b\n', '@AGENTS.md\n', ' '];

test("injecting is idempotent, and removing gives back the user's bytes", () => {
  const document = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(''));
  fc.assert(
    fc.property(document, (text) => {
      const once = injectBlocks('CLAUDE.md', text, blocks);
      expect(injectBlocks('CLAUDE.md', once, blocks)).toBe(once);
      expect(removeBlocks('CLAUDE.md', once)).toBe(text);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('a begin marker with no end is an error', () => {
  const text = 'Mine\n<!-- coding-ethos:begin managed AGENTS.md -->\nAlso mine\n';
  expect(() => injectBlocks('AGENTS.md', text, blocks)).toThrow(/AGENTS.md:2:1: .*no end marker/);
});

test('the block goes first in an AGENTS.md that Codex would cut short', () => {
  expect(injectBlocks('AGENTS.md', 'word\n'.repeat(8000), { ...blocks, imports: [] })).toMatch(
    /^<!-- coding-ethos:begin/,
  );
});
