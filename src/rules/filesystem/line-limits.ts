import type { Rule } from '../rule.ts';

interface Options {
  python_hard: number;
  shell_hard: number;
}

const lineCount = (text: string): number => text.split('\n').length - Number(text === '' || text.endsWith('\n'));

export const lineLimits: Rule<Options> = {
  id: 'filesystem.line_limits',
  applies: (path) => /\.(?:py|sh|bash)$/.test(path),
  file({ path, text = '', isNew, context }, { python_hard, shell_hard }) {
    const limit = path.endsWith('.py') ? python_hard : shell_hard;
    const count = lineCount(text);
    if (limit === 0 || count <= limit) return [];
    // A file that is too long already may be changed, as long as it does not grow.
    const before = isNew ? 0 : lineCount(context ? (context.before() ?? '') : text);
    if (count <= before) return [];
    const size = before > 0 ? `grew from ${before} to ${count}` : `has ${count}`;
    return [{ message: `the file ${size} lines; the limit is ${limit}`, line: Math.floor(limit) + 1, key: `${count}` }];
  },
};
