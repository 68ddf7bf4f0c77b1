// Reads a page of the manual as a list of Markdown nodes.
import fs from 'node:fs';
import type { Nodes } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';

function withDescendants(node: Nodes): Nodes[] {
  return 'children' in node ? [node, ...node.children.flatMap(withDescendants)] : [node];
}

/** Every node of the page, in reading order. */
export const nodesOf = (file: string) => withDescendants(fromMarkdown(fs.readFileSync(file, 'utf8')));

export function plainText(node: Nodes) {
  return withDescendants(node)
    .map((each) => ('value' in each ? each.value : ''))
    .join('');
}
