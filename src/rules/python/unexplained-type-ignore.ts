import { isPython, judgeNodes } from '../code/sources.ts';
import type { Rule } from '../rule.ts';

export const unexplainedTypeIgnore: Rule = {
  id: 'python.unexplained_type_ignore',
  applies: isPython,
  file: (file) =>
    judgeNodes(file, /#[ \t]*type:[ \t]*ignore[ \t]*$/gm, ['comment'], () => 'nothing follows "type: ignore"'),
};
