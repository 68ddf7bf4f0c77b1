import { isSourceName } from '../../source/names.ts';
import { escapeRegExp } from '../../system/text.ts';
import { compilePattern } from '../../system/wildcards.ts';
import type { Hit, Rule } from '../rule.ts';
import { TimeLimit } from '../time-limit.ts';

interface Options {
  patterns: string[];
  literals: string[];
}

const limit = new TimeLimit('filesystem.pii_scrubber');

export const piiScrubber: Rule<Options> = {
  id: 'filesystem.pii_scrubber',
  applies: (path) => !isSourceName(path),
  file(file, { patterns, literals }) {
    const { text = '' } = file;
    const banned = [...patterns, ...literals.filter(Boolean).map(escapeRegExp)].flatMap(
      (source) => compilePattern(source) ?? [],
    );
    return limit.run(file, () =>
      text.split('\n').flatMap((line, index): Hit[] => {
        const at = banned.map((regex) => line.search(regex)).find((offset) => offset >= 0);
        return at === undefined ? [] : [{ message: 'a personal or local detail', line: index + 1, column: at + 1 }];
      }),
    );
  },
};
