// Each file in cases/ has lines `=> EFFECTS`, followed by commands that have exactly those effects, one a line.
// In a command, ⏎ is a line break and ⇥ a tab. Files named t.* are scratch, and are not listed. Nothing is executed.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { summary, workspace } from './summary.ts';

const CASES = path.join(import.meta.dirname, 'cases');
const sandbox = workspace();

describe.each(fs.readdirSync(CASES))('%s', (file) => {
  let expected = '';
  const rows: [command: string, expected: string][] = [];
  for (const line of fs.readFileSync(path.join(CASES, file), 'utf8').split('\n')) {
    if (line.startsWith('=> ')) expected = line.slice(3);
    else if (line) rows.push([line, expected]);
  }
  for (const [command, effects] of rows)
    test(command, () => {
      expect(summary(sandbox, command.replaceAll('⏎', '\n').replaceAll('⇥', '\t'))).toBe(effects);
    });
});
