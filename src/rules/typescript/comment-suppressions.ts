import { isScript, isScriptTest } from '../code/sources.ts';
import { suppressionRule } from '../code/suppressions.ts';

const ALWAYS = /^/;

export const commentSuppressions = suppressionRule('typescript.comment_suppressions', isScript, [
  {
    form: /^\W*(?:es|ox)lint-disable(?:-next-line|-line)?(?:\s+([@\w][\w@/-]*(?:\s*,\s*[@\w][\w@/-]*)*))?/,
    example: 'eslint-disable-next-line no-console',
    fileWide: /^.*lint-disable(?!-)/,
    resumedBy: /(?:es|ox)lint-enable/,
  },
  { form: /^\W*eslint\s+((?:[@\w"'][\w@/"'-]*\s*:\s*["'\w]+[\s,]*)+)/, fileWide: ALWAYS },
  // TypeScript's directives take no code.
  { form: /^\W*@ts-expect-error(?:\W*(?:TS)?\(?\d+)?/i, assertsIn: isScriptTest },
  { form: /^\W*@ts-ignore(?:\W*(?:TS)?\(?\d+)?/i },
  { form: /^\W*@ts-nocheck/, example: '@ts-expect-error', fileWide: ALWAYS },
  {
    form: /^\W*biome-ignore(?:-all|-start)?\s*(?:lint(?:\/([^\s:]+))?)?/,
    example: 'biome-ignore lint/style/noVar',
    fileWide: /^.*biome-ignore-(?:all|start)/,
    resumedBy: /biome-ignore-end/,
  },
  {
    form: /^\W*deno-lint-ignore(?:-file)?((?: +\w[\w-]*)*)/,
    example: 'deno-lint-ignore no-explicit-any',
    fileWide: /^.*deno-lint-ignore-file/,
  },
  {
    form: /^\W*tslint:disable(?:-next-line|-line)?(?::\s*([\w-]+))?/,
    example: 'tslint:disable-next-line:no-any',
    fileWide: /^.*tslint:disable(?!-)/,
    resumedBy: /tslint:enable/,
  },
]);
