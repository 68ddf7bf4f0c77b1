// Turns YAML text into data, explains each fault, and finds the line and column of any value.
import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseAllDocuments,
  type Document,
  type Node,
  type Pair,
  type YAMLMap,
} from 'yaml';
import type { Problem } from '../model/errors.ts';
import { positionAt } from '../system/text.ts';
import { isTable, type Table } from '../system/values.ts';
import { foldKey, plainScalar } from './scalars.ts';

export type Path = readonly PropertyKey[];
export type Place = Pick<Problem, 'file' | 'line' | 'column'>;

export interface YamlFile {
  /** The name that messages use. */
  name: string;
  data: Table;
  warnings?: Problem[];
  /** The place of the value at `path`, or of the nearest ancestor that exists. */
  locate(path: Path, part?: 'key'): Place;
}

const MAX_DEPTH = 100;
const MAX_VALUES = 1_000_000;
const MAX_PROBLEMS = 10;
const CONFLICT_MARKER = /^<{7} /m;

class Refusal extends Error {
  constructor(
    message: string,
    readonly fix: string,
    readonly node?: Node,
  ) {
    super(message);
  }
}

const SYNTAX_FIXES: Record<string, string> = {
  TAB_AS_INDENT: 'Indent with spaces; YAML allows no tabs there.',
  BLOCK_AS_IMPLICIT_KEY: 'Put the value in quotes if it holds ": ", or check the indentation of this line.',
  MISSING_CHAR: 'Close the quote or bracket, or check the indentation of this line.',
  BAD_SCALAR_START: 'Put the value in quotes.',
  BAD_DQ_ESCAPE: 'Use single quotes, in which a backslash is an ordinary character.',
};

function isMergeKey(key: unknown): boolean {
  return isScalar(key) && key.type === 'PLAIN' && key.source === '<<';
}

function toData(document: Document, onRepeat: (first: Node, again: Node) => void): unknown {
  const anchors = new Map<string, { value: unknown; size: number }>();
  // How many values there are so far, with each alias counted as all that it stands for.
  let size = 0;

  function convertMap(node: YAMLMap, depth: number): Table {
    const inherited: [string, unknown][] = [];
    const own: [string, unknown][] = [];
    const keys = new Map<unknown, Node>();
    for (const { key, value } of node.items) {
      const name = convert(key, depth);
      if (isScalar(key) && !isMergeKey(key)) {
        const first = keys.get(key.source);
        if (first) onRepeat(first, key);
        keys.set(key.source, key);
      }
      const converted = convert(value, depth);
      if (!isMergeKey(key)) own.push([isScalar(key) ? String(key.source) : String(name), converted]);
      else {
        // In `<<: [*a, *b]` the earlier one wins.
        for (const base of [converted].flat().reverse()) {
          if (!isTable(base))
            throw new Refusal('"<<" takes a mapping or a list of mappings', 'Point it at an anchored mapping.', node);
          inherited.push(...Object.entries(base));
        }
      }
    }
    return Object.fromEntries([...inherited, ...own].filter(([name]) => name !== '__proto__'));
  }

  function convert(node: unknown, depth: number): unknown {
    if (!isNode(node)) return null;
    if (depth > MAX_DEPTH)
      throw new Refusal(`values are nested more than ${MAX_DEPTH} deep`, 'Flatten the structure.', node);
    if (isAlias(node)) {
      const anchor = anchors.get(node.source);
      if (!anchor)
        throw new Refusal(
          `no anchor "&${node.source}" ends before this alias`,
          'Define the anchor first, or put a value that starts with * in quotes.',
          node,
        );
      size += anchor.size;
      if (size > MAX_VALUES)
        throw new Refusal(`aliases expand to more than ${MAX_VALUES} values`, 'Use fewer nested aliases.', node);
      return anchor.value;
    }
    const before = size;
    size += 1;
    let value: unknown;
    if (isMap(node)) value = convertMap(node, depth + 1);
    else if (isSeq(node)) value = node.items.map((item) => convert(item, depth + 1));
    else value = node.type === 'PLAIN' && !node.tag?.endsWith(':str') ? plainScalar(node.source ?? '') : node.source;
    if (node.anchor) anchors.set(node.anchor, { value, size: size - before });
    return value;
  }

  return convert(document.contents, 0);
}

function findNode(document: Document, path: Path, part?: 'key'): unknown {
  const resolve = (node: unknown): unknown => (isAlias(node) ? node.resolve(document) : node);
  const findPair = (node: unknown, name: PropertyKey): Pair | undefined => {
    const holder = resolve(node);
    if (isSeq(holder)) return holder.items.map((item) => findPair(item, name)).find(Boolean);
    if (!isMap(holder)) return undefined;
    const own = holder.items.findLast(({ key }) => isScalar(key) && foldKey(key.source ?? '') === foldKey(name));
    return own ?? findPair(holder.items.find(({ key }) => isMergeKey(key))?.value, name);
  };

  let node: unknown = document.contents;
  let key: unknown;
  for (const step of path) {
    const holder = resolve(node);
    const pair = typeof step === 'number' ? undefined : findPair(holder, step);
    const next = typeof step === 'number' && isSeq(holder) ? holder.items[step] : (pair?.value ?? pair?.key);
    if (!next) return node;
    node = next;
    key = pair?.key;
  }
  // A block value starts on a later line; its key is where the reader looks.
  return (part === 'key' || !isScalar(node) ? key : undefined) ?? node;
}

export function parseYamlText(name: string, text: string, problems: Problem[]): YamlFile | undefined {
  const refuse = (problem: Problem): undefined => void problems.push({ file: name, line: 1, column: 1, ...problem });
  const placeOf = (node: unknown): Place => ({
    file: name,
    ...positionAt(text, (isNode(node) && node.range?.[0]) || 0),
  });
  const conflict = CONFLICT_MARKER.exec(text);
  // The failsafe schema leaves every scalar as text, for `plainScalar` to read.
  const documents = parseAllDocuments(text, {
    schema: 'failsafe',
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'silent',
  });
  const errors = documents.flatMap((document) => document.errors);
  if (errors.length > 0 && conflict) {
    return refuse({
      ...positionAt(text, conflict.index),
      message: 'the file holds an unresolved merge conflict',
      fix: 'Resolve the conflict and remove its markers.',
    });
  }
  let lastLine = -Infinity;
  for (const error of errors.slice(0, MAX_PROBLEMS)) {
    const position = positionAt(text, error.pos[0]);
    // One slip derails the parser for the next lines; those errors would only distract.
    if (position.line > lastLine + 2) {
      refuse({
        ...position,
        message: `invalid YAML: ${error.message}`,
        fix: SYNTAX_FIXES[error.code] ?? 'Check the indentation and quoting at this place.',
      });
    }
    lastLine = position.line;
  }
  if (errors.length > 0) return undefined;

  const [document, second] = documents.filter(
    ({ contents }) => contents && !(isScalar(contents) && contents.source === ''),
  );
  if (!document) return { name, data: {}, locate: () => placeOf(undefined) };
  try {
    if (second)
      throw new Refusal(
        'the file holds more than one YAML document',
        'Remove the "---" line between them.',
        second.contents ?? undefined,
      );
    const warnings: Problem[] = [];
    const warn = (first: Node, again: Node): void => {
      if (warnings.length >= MAX_PROBLEMS) return;
      const message = `"${isScalar(again) ? again.source : ''}" is given again, so what line ${placeOf(first).line} says is ignored`;
      warnings.push({ ...placeOf(again), message, fix: 'Merge the two into one.' });
    };
    const data = toData(document, warn) ?? {};
    if (!isTable(data))
      throw new Refusal('the top level must be a mapping', 'Write "key: value" lines at the top level.');
    return { name, data, warnings, locate: (path, part) => placeOf(findNode(document, path, part)) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return refuse({ ...placeOf(error.node), message: error.message, fix: error.fix });
  }
}
