// Markdown's code fences, in which a page shows what it does not mean.

/** Is given each line in turn, and says whether that belongs to a fenced block. */
export function fenceTracker(): (line: string) => boolean {
  let opener: string | undefined;
  return (line) => {
    const [, indent = '', fence] = /^(\s*(?:[-*+] +|\d+[.)] +)?)(`{3,}|~{3,})/.exec(line) ?? [];
    if (!fence) return opener !== undefined;
    const rest = line.slice(indent.length + fence.length);
    if (opener === undefined) {
      // With more backticks on its line, it is code within a sentence.
      if (fence.startsWith('`') && rest.includes('`')) return false;
      opener = fence;
    } else if (fence.startsWith(opener) && !(indent + rest).trim()) opener = undefined;
    return true;
  };
}
