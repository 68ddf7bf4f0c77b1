// No file name, message or tool output can give a CI runner a command.
import { decode } from '@toon-format/toon';
import { expect, test } from 'vitest';
import { FORMATS } from '../../src/report/format.ts';
import { escapeRunnerCommands } from '../../src/system/runner-commands.ts';
import { gated, shell } from '../gate/support.ts';

const NAMES = ['::warning::x.json', ' ::stop-commands::y.json', 'a##[error]b.json', '##vso[task.complete]c.json'];
const COMMAND = /^\s*::|##(?:vso|teamcity)?\[/;

test('names and tool output stay text in every format, and the data formats keep their values', () => {
  const loud = { run: shell('echo "::add-mask::a"; echo "b ##teamcity[buildStatus]"; false') };
  const repo = gated({ checks: { loud }, '##[group]key': 1 });
  repo.write(Object.fromEntries(NAMES.map((name) => [name, '{\n']))).sh('git add -A');
  for (const format of FORMATS) {
    const { stdout, all } = repo.ethos(['check', '--staged', '--format', format]);
    const text = format === 'github' ? all.replace(/^::(?:error|notice) (?:file|title)=/gm, '') : all;
    expect([format, text.split('\n').filter((line) => COMMAND.test(line))]).toEqual([format, []]);
    if (format === 'github') expect(stdout).toMatch(/^::error file=%3A%3Awarning/m);
    if (!['json', 'toon', 'gitlab'].includes(format)) continue;
    const data = JSON.stringify(format === 'toon' ? decode(stdout) : JSON.parse(stdout));
    for (const name of NAMES) expect(data).toContain(JSON.stringify(name));
  }
});

test.each(['std::vec::Vec', '  ::std', '## [Unreleased]', '${name##*/}', '${a##[0-9]}'])('%s is left alone', (text) => {
  expect(escapeRunnerCommands(text)).toBe(text);
});
