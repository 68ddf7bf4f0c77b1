// Markdown's code fences, in which a page shows what it does not mean.

/** Captures what stands before a fence (an indent, or the bullet of a list), the fence, and the rest of the line. */
const FENCE_LINE = /^(\s*(?:[-*+] +|\d+[.)] +)?)(`{3,}|~{3,})(.*)/s;

/** Is given each line in turn, and says whether that belongs to a fenced block. */
export function fenceTracker(): (line: string) => boolean {
  let opener: string | undefined;
  return (line) => {
    const [, lead = '', fence, rest = ''] = FENCE_LINE.exec(line) ?? [];
    if (!fence) return opener !== undefined;
    if (opener === undefined) {
      const isInlineCode = fence.startsWith('`') && rest.includes('`');
      if (isInlineCode) return false;
      opener = fence;
      return true;
    }
    const closes = fence.startsWith(opener) && (lead + rest).trim() === '';
    if (closes) opener = undefined;
    return true;
  };
}
