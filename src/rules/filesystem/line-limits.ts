import type { Rule, SourceFile } from '../rule.ts';

interface Options {
  python_hard: number;
  shell_hard: number;
}

function lineCount(text: string): number {
  const lines = text.split('\n');
  return lines.at(-1) === '' ? lines.length - 1 : lines.length;
}

/** An earlier version has no context, and counts as unchanged. */
function earlierLineCount({ text = '', isNew, context }: SourceFile): number {
  if (isNew) return 0;
  return lineCount(context ? (context.before() ?? '') : text);
}

export const lineLimits: Rule<Options> = {
  id: 'filesystem.line_limits',
  applies: (path) => /\.(?:py|sh|bash)$/.test(path),
  file(file, { python_hard, shell_hard }) {
    const { path, text = '' } = file;
    const limit = path.endsWith('.py') ? python_hard : shell_hard;
    const count = lineCount(text);
    if (limit === 0 || count <= limit) return [];
    // A file that is too long already may be changed, as long as it does not grow.
    const before = earlierLineCount(file);
    if (count <= before) return [];
    const size = before > 0 ? `grew from ${before} to ${count}` : `has ${count}`;
    return [{ message: `the file ${size} lines; the limit is ${limit}`, line: Math.floor(limit) + 1, key: `${count}` }];
  },
};
