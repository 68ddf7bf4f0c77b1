// The parsers that are ethos's own, on text that is nearly right. None may throw anything but its own refusal.
import { decode } from '@toon-format/toon';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { callsIn, directoryIn } from '../../src/agent/replay/formats.ts';
import { gitCommand } from '../../src/git/command.ts';
import { checkoutOf, configChange, forcedRefMoves, pushedRefs, stashOf } from '../../src/git/intent.ts';
import { reportOf } from '../../src/model/finding.ts';
import { formatReport } from '../../src/report/format.ts';
import { Analysis } from '../../src/shell/analyze.ts';
import { applyCodexPatch, applyUnifiedDiff } from '../../src/shell/patch.ts';
import { parserNames } from '../../src/source/tool-catalog.ts';
import { parseOptions } from '../../src/system/options.ts';
import { parseOutput, splitOutput } from '../../src/tools/parse.ts';
import { Sandbox } from '../support/sandbox.ts';
import { RESOURCES } from '../shell/resources.ts';
import { runs } from './settings.ts';

const pieces = (parts: string[]) =>
  fc.array(fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...parts) }, fc.string()), { maxLength: 14 });

/** JSON of any shape, whose keys and words are those that a parser looks for. */
function jsonWith(keys: string, words: string) {
  const { value } = fc.letrec<{ value: unknown }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom<unknown>(null, 0, -1, 1.5, true, '', ...words.split(' ')),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom(...keys.split(' ')), tie('value'), { noNullPrototype: true, maxKeys: 3 }),
    ),
  }));
  return value;
}

test('patches and diffs', () => {
  const { root } = new Sandbox().write({ a: 'one\ntwo\n', 'd/b': '' });
  const lines = [
    '*** Begin Patch',
    '*** End Patch',
    '*** Update File: a',
    '*** Add File: d',
    '*** Delete File: d/b',
    '*** Move to: ',
    '*** End of File',
    '--- a/a',
    '+++ b/a',
    '--- /dev/null',
    '+++ /dev/null',
    '@@',
    '@@ -1,2 +1 @@',
    '@@ -9,0 +99999999999,9 @@',
    'diff --git a/a b/c',
    'rename to c',
    ' one',
    '-two',
    '+x',
    '\\ No newline',
    '',
  ];
  fc.assert(
    fc.property(pieces(lines), (parts) => {
      const { files, effects } = new Analysis(root, {}, RESOURCES);
      applyCodexPatch(files, parts.join('\n'));
      applyUnifiedDiff(files, parts.join('\n'), 1);
      for (const effect of effects) expect(effect).toMatchObject({ path: expect.stringMatching(/^\//) });
    }),
    runs(1000),
  );
});

test('diagnostics', () => {
  const keys =
    'runs results ruleId level message text locations physicalLocation artifactLocation uri region startLine filename filePath file path messages location range start row line column code severity Issues Pos Text generalDiagnostics diagnostics comments';
  const json = jsonWith(keys, 'a.py error file://%zz').map((value) => JSON.stringify(value));
  const text = pieces([
    'a.py',
    ':',
    '3',
    '99999999999999999999',
    ' ',
    '\n',
    'error',
    'E1',
    '[x]',
    '(1,2)',
    '-->',
    '\x1b[31m',
    '{',
    'In a line 1:',
    '^--',
  ]).map((parts) => parts.join(''));
  fc.assert(
    fc.property(fc.constantFrom(...parserNames()), fc.oneof(json, text), (tool, printed) => {
      for (const { message, line = 1 } of parseOutput(tool, splitOutput(printed)) ?? [])
        expect([typeof message, typeof line]).toEqual(['string', 'number']);
    }),
    runs(3000),
  );
});

test('transcripts', () => {
  const keys =
    'type message content name input id payload arguments call_id item command toolCalls args cwd timestamp action changes messages';
  const words =
    'assistant tool_use response_item function_call custom_tool_call item_completed session_meta Bash exec_command { {}';
  fc.assert(
    fc.property(
      fc.dictionary(fc.constantFrom(...keys.split(' ')), jsonWith(keys, words), { noNullPrototype: true, maxKeys: 4 }),
      (line) => {
        expect(Array.isArray(callsIn(line, 'file'))).toBe(true);
        expect(['string', 'undefined']).toContain(typeof directoryIn(line));
      },
    ),
    runs(2000),
  );
});

test("git's options: nothing after -- is one", () => {
  const names = fc.constantFrom('commit', 'push', 'stash', 'checkout', 'branch', 'config', 'update-ref', 'constructor');
  const words = pieces([
    '-n',
    '-am',
    '--no-',
    '--force=',
    '-',
    '+:',
    'a:b',
    '-D',
    'stash@{x}',
    'tag',
    '--=',
    '__proto__',
    '--stdin',
  ]);
  fc.assert(
    fc.property(names, words, (name, args) => {
      const globals = parseOptions([], '');
      const command = gitCommand(globals, name, args);
      for (const read of [stashOf, configChange]) read(command);
      checkoutOf(command, () => true);
      pushedRefs(command, new Map(), () => 'main');
      forcedRefMoves(command, () => args.join(' '));
      expect(gitCommand(globals, name, ['--', ...args]).options.operands).toEqual(args);
    }),
    runs(2000),
  );
});

test('a report comes back the same from JSON and from TOON', async () => {
  const text = pieces(['a', ',', '"', '\n', ': ', ' ', '- ', '007', 'null', '[1]', 'é😀', '\\']).map(
    (parts) => `${parts.join('')}.`,
  );
  const finding = fc.record(
    {
      rule: text,
      severity: fc.constantFrom('error' as const, 'warning' as const),
      file: text,
      line: fc.integer({ min: 1 }),
      message: text,
    },
    { noNullPrototype: true },
  );
  await fc.assert(
    fc.asyncProperty(fc.array(finding, { minLength: 1 }), async (findings) => {
      const [json, toon] = await Promise.all(
        (['json', 'toon'] as const).map((format) => formatReport(reportOf(findings), format, { principles: {} })),
      );
      expect(JSON.parse(json).findings).toEqual(findings);
      expect(decode(toon)).toMatchObject(JSON.parse(json));
    }),
    runs(200),
  );
});
