import { fenceTracker } from '../fences.ts';
import type { Hit, Rule } from '../rule.ts';

// A line of seven "=" alone is a heading's underline, so only the outer markers count.
const MARKER = /^(<{7}|>{7})(?: .*)?\r?$/;

export const mergeConflict: Rule = {
  id: 'syntax.merge_conflict',
  judgesVendored: true,
  file({ path, text = '', isMerged }) {
    if (!text.includes('<<<<<<<') && !text.includes('>>>>>>>')) return [];
    // Documentation shows conflicts in code fences, but a merge can leave a real one there too.
    const allowsExamples = !isMerged && /\.(?:md|mdx|markdown)$/i.test(path);
    const hits: Hit[] = [];
    const isFenced = fenceTracker();
    let isOpen = false;
    for (const [index, line] of text.split('\n').entries()) {
      const marker = allowsExamples && isFenced(line) ? undefined : MARKER.exec(line)?.[1];
      if (!marker) continue;
      const opens = marker.startsWith('<');
      const closesKnownConflict = !opens && isOpen;
      if (!closesKnownConflict)
        hits.push({
          message: opens ? 'an unresolved merge conflict starts here' : 'a conflict marker was left here',
          line: index + 1,
          column: 1,
        });
      isOpen = opens;
    }
    return hits;
  },
};
