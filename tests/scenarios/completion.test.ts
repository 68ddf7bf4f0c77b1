import { expect, test } from 'vitest';
import { Sandbox } from '../support/sandbox.ts';

test.each([
  ['che', 'check'],
  ['check --sta', '--staged'],
  ['check --staged --format s', 'sarif'],
  ['init --profile str', 'strict'],
  ['check src/a', ''],
])('bash completes "ethos %s"', (typed, offered) => {
  const sandbox = new Sandbox();
  sandbox.write({ script: sandbox.ethos(['completion', 'bash']).stdout });
  const ask = `. ./script; COMP_WORDS=(ethos ${typed}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _ethos; echo "\${COMPREPLY[*]}"`;
  expect(sandbox.run('bash', ['-c', ask]).all).toBe(`${offered}\n`);
});

test('every command has --repo and an example in its help', () => {
  const sandbox = new Sandbox();
  const names = sandbox.ethos(['completion', 'fish']).stdout.match(/(?<=use_subcommand -f -a )\S+/g);
  expect(names).toEqual(expect.arrayContaining(['init', 'doctor', 'review', 'mcp']));
  for (const name of names) expect(sandbox.ethos(['help', name]).stdout, name).toMatch(/--repo[^]*Example:\n.*ethos /);
});
