import { compilePattern } from '../../system/wildcards.ts';
import { escapeRegExp } from '../../system/text.ts';
import { isSourceName } from '../../source/names.ts';
import type { Hit, Rule } from '../rule.ts';

interface Options {
  patterns: string[];
  literals: string[];
}

export const piiScrubber: Rule<Options> = {
  id: 'filesystem.pii_scrubber',
  applies: (path) => !isSourceName(path),
  file({ text = '' }, { patterns, literals }) {
    const banned = [...patterns, ...literals.filter(Boolean).map(escapeRegExp)].flatMap(
      (source) => compilePattern(source, 'm') ?? [],
    );
    if (!banned.some((regex) => regex.test(text))) return [];
    return text.split('\n').flatMap((line, index): Hit[] => {
      const at = banned.map((regex) => line.search(regex)).find((offset) => offset >= 0);
      return at === undefined ? [] : [{ message: 'a personal or local detail', line: index + 1, column: at + 1 }];
    });
  },
};
