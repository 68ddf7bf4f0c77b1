// Which files the code rules read, and the way that they all search them.
import { readNodes } from '../../syntax/search.ts';
import { languageOf, placeOf, type Node } from '../../syntax/trees.ts';
import { escapeRegExp } from '../../system/text.ts';
import type { Hit, SourceFile } from '../rule.ts';

/** Other people's code, build output, and inputs of tests, which are often bad on purpose. */
const FOREIGN =
  /(?:^|\/)(?:\.venv|site-packages|node_modules|_?vendor|third_party|dist|\.yarn|testdata|fixtures|__fixtures__)\/|[.-](?:min|bundle)\.[cm]?js$/;

export const isForeign = (path: string): boolean => FOREIGN.test(path);
export const isCode = (path: string): boolean => languageOf(path) !== undefined && !isForeign(path);
export const isPython = (path: string): boolean => path.endsWith('.py') && isCode(path);
export const isGo = (path: string): boolean => path.endsWith('.go') && isCode(path);
export const isScript = (path: string): boolean => /\.(?:[cm]?[jt]s|[jt]sx)$/.test(path) && isCode(path);

export const isPythonOutsideTests = (path: string): boolean => isPython(path) && !/(?:^|\/)tests\//.test(path);
export const isPythonTest = (path: string): boolean => /(?:^|\/)(?:tests?\/|test_[^/]*$)|_test\.py$/.test(path);
export const isScriptTest = (path: string): boolean =>
  /(?:^|\/)(?:tests?|__tests__|specs?|e2e|cypress|bench(?:marks?)?)\/|(?:^|[/._-])(?:test|test-d|spec|cy|e2e|bench)\.\w+$/.test(
    path,
  );

const GENERATED =
  /^[ \t]*(?:#|\/\/|\/?\*|""").{0,200}?(?:@generated\b|\bgenerated\b[^]{0,200}?\bdo not (?:edit|modify)|\bauto(?:matically |-)?generated (?:by|from|file)|\b(?:file|code) (?:was|is) (?:auto(?:matically |-)?)?generated)/im;

/** Nobody can repair a finding in what a generator or a minifier wrote. */
export function isMachineWritten({ text = '' }: Pick<SourceFile, 'text'>): boolean {
  return GENERATED.test(text.slice(0, 1500)) || (text.length > 5000 && text.split('\n', 10).length < 10);
}

/** What is wrong with a node: a message, which also recognises the fault in another version, or a hit's fields. */
type Fault = string | Hit | undefined | false;

/** Judges each node of one of `types` in which a match of the global `pattern` starts. */
export async function judgeNodes(
  file: SourceFile,
  pattern: RegExp,
  types: readonly string[],
  judge: (node: Node) => Fault | Fault[],
): Promise<Hit[]> {
  if ((file.text ?? '').search(pattern) < 0 || isMachineWritten(file)) return [];
  return readNodes(file, pattern, types, (node) =>
    [judge(node)].flat().flatMap((fault) => {
      if (!fault) return [];
      const hit = typeof fault === 'string' ? { message: fault } : fault;
      return { ...placeOf(node), key: hit.message, ...hit };
    }),
  );
}

/** The source of a pattern for any of these texts. */
export const anyOf = (texts: readonly string[]): string => `(?:${texts.map(escapeRegExp).join('|') || '(?!)'})`;

export const holdsAny = (path: string, parts: readonly string[]): boolean =>
  parts.some((part) => part !== '' && `/${path}`.includes(part.replace(/^\.\//, '/')));
