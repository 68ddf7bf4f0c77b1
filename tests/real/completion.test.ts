import { expect, test } from 'vitest';
import { Sandbox } from '../support/sandbox.ts';

function withScript(shell: string) {
  const sandbox = new Sandbox();
  return sandbox.write({ script: sandbox.ethos(['completion', shell]).stdout });
}

test('fish completes commands, options and their values', () => {
  const ask = 'source script; for line in che "check --sta" "check --format sa"; complete -C "ethos $line"; end';
  expect(withScript('fish').run('fish', ['-c', ask]).stdout.match(/^\S+/gm)).toEqual(['check', '--staged', 'sarif']);
});

test('zsh loads the script, and offers the values of an option', () => {
  const ask = `autoload -U compinit; compinit -u -D; source script; compadd() { print -- $@[2,-1] }
    words=(ethos init --profile ''); CURRENT=4; $_comps[ethos]`;
  expect(withScript('zsh').run('zsh', ['-fc', ask]).all).toBe('standard strict\n');
});
