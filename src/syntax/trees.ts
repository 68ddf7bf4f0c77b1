// Syntax trees of source code. The parser and each grammar load when the first file needs them.
import fs from 'node:fs';
import type * as TreeSitter from 'web-tree-sitter';
import type { TreeParser } from '../model/syntax-node.ts';
import { packagePath } from '../system/package.ts';
import { once } from '../system/values.ts';
import { parsePlainly } from './plain-tree.ts';

export type { Node, Query, QueryMatch } from 'web-tree-sitter';

export const LANGUAGES = ['python', 'go', 'typescript', 'tsx', 'javascript'] as const;
export type Language = (typeof LANGUAGES)[number];

const EXTENSIONS = new Map<string, Language>([
  ...['py', 'pyi', 'pyw'].map((extension) => [extension, 'python'] as const),
  ...['ts', 'mts', 'cts'].map((extension) => [extension, 'typescript'] as const),
  ...['js', 'jsx', 'mjs', 'cjs'].map((extension) => [extension, 'javascript'] as const),
  ['tsx', 'tsx'],
  ['go', 'go'],
]);

export function languageOf(path: string): Language | undefined {
  const dot = path.lastIndexOf('.');
  return dot < 0 ? undefined : EXTENSIONS.get(path.slice(dot + 1));
}

const wasm = (name: string): Buffer<ArrayBuffer> => fs.readFileSync(packagePath(`dist/wasm/${name}.wasm`));

const library = once(async () => {
  const loaded = await import('web-tree-sitter');
  await loaded.Parser.init({ wasmBinary: wasm('parser'), locateFile: (name: string) => name });
  return loaded;
});

interface Grammar {
  parser: TreeSitter.Parser;
  compile(source: string): TreeSitter.Query;
}

const grammars = new Map<Language, Promise<Grammar>>();

async function loadGrammar(name: Language): Promise<Grammar> {
  const { Language, Parser, Query } = await library();
  const language = await Language.load(wasm(name));
  const queries = new Map<string, TreeSitter.Query>();
  return {
    parser: new Parser().setLanguage(language),
    compile(source) {
      if (!queries.has(source)) queries.set(source, new Query(language, source));
      return queries.get(source) as TreeSitter.Query;
    },
  };
}

function grammarOf(name: Language): Promise<Grammar> {
  if (!grammars.has(name)) grammars.set(name, loadGrammar(name));
  return grammars.get(name) as Promise<Grammar>;
}

/** Compiles each query once. Throws when it is invalid for the language; the error's `index` is the offset of the fault. */
export async function compileQuery(language: Language, source: string): Promise<TreeSitter.Query> {
  return (await grammarOf(language)).compile(source);
}

/** A parser that needs no further waiting, and whose trees are plain data. */
export async function loadParser(language: Language): Promise<TreeParser> {
  const { parser } = await grammarOf(language);
  return (text) => parsePlainly(parser, text);
}

/** Trees live outside the garbage collector's reach, so only the latest is kept. */
let latest: { language: Language; text: string; tree: TreeSitter.Tree | null } | undefined;

/**
 * Hands `read` the tree of a file. Calls in a row for one file share a parse, and no node may outlive its call.
 * Undefined for a binary file or another language. A file with syntax errors has a tree too, with `hasError` set.
 */
export async function withTree<T>(
  { path, text }: { path: string; text?: string },
  read: (root: TreeSitter.Node) => T,
): Promise<T | undefined> {
  const language = languageOf(path);
  if (!language || text === undefined) return undefined;
  const { parser } = await grammarOf(language);
  if (latest?.language !== language || latest.text !== text) {
    latest?.tree?.delete();
    latest = undefined;
    latest = { language, text, tree: parser.parse(text) };
  }
  return latest.tree ? read(latest.tree.rootNode) : undefined;
}

/** The line and column of a node, counted from 1. */
export function placeOf({ startPosition: { row, column } }: TreeSitter.Node): { line: number; column: number } {
  return { line: row + 1, column: column + 1 };
}
