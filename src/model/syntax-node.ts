/** A node of a tree-sitter tree as plain data, which may outlive the parse. */
export interface SyntaxNode {
  /** The grammar's name for it, such as `call`. For a keyword or a punctuation mark, its text. */
  type: string;
  /** Its role in its parent, such as `arguments`. */
  field?: string;
  /** False for keywords and punctuation. */
  isNamed: boolean;
  /** Positions in the parsed text; `end` is past the last character. */
  start: number;
  end: number;
  children: SyntaxNode[];
}

export interface SyntaxTree {
  root: SyntaxNode;
  hasError: boolean;
}

/** Undefined for text that takes too long to parse. */
export type TreeParser = (text: string) => SyntaxTree | undefined;
