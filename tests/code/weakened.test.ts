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
