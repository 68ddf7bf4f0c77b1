import { escapeRegExp } from '../../system/text.ts';
import type { Rule } from '../rule.ts';

interface Options {
  blocked_names: string[];
}

/** What stands before a name in "Co-authored-by: NAME" and "Generated with NAME". */
const CREDIT = String.raw`(?:(?:co-authored|signed-off|assisted|generated)-by:|\b(?:generated|created|written) (?:by|with|using)|\bassisted by)`;
const ROBOT = '\u{1F916}';

export const attribution: Rule<Options> = {
  id: 'commit.attribution',
  message(text, { blocked_names }) {
    // The name has to end there: Bardia is not Bard.
    const names = blocked_names.map(escapeRegExp).join('|');
    const credit = new RegExp(String.raw`${CREDIT}[\s["'*_@]{0,20}(?:an? )?(${names})(?!\p{L})`, 'iu');
    return text.split('\n').flatMap((line, index) => {
      const name = credit.exec(line)?.[1];
      if (!name && !line.includes(ROBOT)) return [];
      return [{ message: name ? `the message credits "${name}"` : 'the message has a robot emoji', line: index + 1 }];
    });
  },
};
