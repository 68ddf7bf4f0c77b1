// Parses text at once into plain data, for a reader that cannot wait for a promise between two parses.
import type { Parser, TreeCursor } from 'web-tree-sitter';
import type { SyntaxNode, SyntaxTree } from '../model/syntax-node.ts';

/** tree-sitter reports its progress after every hundred steps. Counting reports, not time, gives one result on every machine. */
const MAX_PROGRESS_REPORTS = 50_000;

function nodeAt(cursor: TreeCursor): SyntaxNode {
  return {
    type: cursor.nodeType,
    field: cursor.currentFieldName ?? undefined,
    isNamed: cursor.nodeIsNamed,
    start: cursor.startIndex,
    end: cursor.endIndex,
    children: [],
  };
}

/** Does not recurse, since a stack overflow inside WebAssembly would leave the parser damaged. */
function copyTree(cursor: TreeCursor): SyntaxNode {
  const root = nodeAt(cursor);
  const ancestors: SyntaxNode[] = [];
  let node = root;
  for (;;) {
    if (cursor.gotoFirstChild()) ancestors.push(node);
    else {
      while (!cursor.gotoNextSibling()) {
        if (!cursor.gotoParent()) return root;
        ancestors.pop();
      }
    }
    node = nodeAt(cursor);
    ancestors.at(-1)?.children.push(node);
  }
}

export function parsePlainly(parser: Parser, text: string): SyntaxTree | undefined {
  let reports = 0;
  const shouldStop = (): boolean => {
    reports += 1;
    return reports > MAX_PROGRESS_REPORTS;
  };
  const tree = parser.parse(text, null, { progressCallback: shouldStop });
  if (!tree) {
    // Otherwise the next parse would go on with this text.
    parser.reset();
    return undefined;
  }
  const cursor = tree.walk();
  try {
    return { root: copyTree(cursor), hasError: tree.rootNode.hasError };
  } finally {
    cursor.delete();
    tree.delete();
  }
}
