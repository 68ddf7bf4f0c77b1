import fs from 'node:fs';
import { expect, test } from 'vitest';
import { weakenedConfig } from '../../src/rules/lint/weakened-config.ts';
import { source } from './support.ts';

const cases = fs
  .readFileSync(new URL('weakened.txt', import.meta.url), 'utf8')
  .trim()
  .split('\n\n')
  .slice(1);

test.each(cases)('%s', async (text) => {
  const [heading, ...lines] = text.split('\n');
  const [verdict, path] = heading.split(' ');
  for (const lineEnd of ['\n', '\r\n']) {
    const [before, after] = ['+', '-'].map((other) =>
      lines.flatMap((line) => (line.startsWith(other) ? [] : line.slice(1) + lineEnd)).join(''),
    );
    const judge = async (...rest: [string?, boolean?]) => {
      const hits = (await weakenedConfig.file?.(source(path, after, ...rest), undefined as never)) ?? [];
      return hits.length === 0 ? 'fine' : hits.every(({ isAdvisory }) => isAdvisory) ? 'advisory' : 'weaker';
    };
    expect(await judge(before)).toBe(verdict);
    expect(await judge(before, true)).toBe(verdict.replace('advisory', 'weaker'));
    expect(await judge(), 'a new file').toBe('fine');
  }
});

test.each([
  ['pyproject.toml', '[tool.mypy]\nstrict = true\n', 'mypy.ini', 0],
  ['pyproject.toml', '[tool.mypy]\nstrict = true\n', 'setup.cfg', 1],
  ['setup.cfg', '[mypy]\nstrict = true\n', 'pyproject.toml', 0],
  ['setup.cfg', '[flake8]\nselect = E\n', 'ruff.toml', 0],
  ['setup.cfg', '[flake8]\nselect = E\n', 'mypy.ini', 1],
])('%s loses %j, beside %s: %i hits', async (path, before, other, count) => {
  const file = source(path, '', before);
  file.context.has = (name) => name === other;
  expect(await weakenedConfig.file?.(file, undefined as never)).toHaveLength(count);
});
