import fs from 'node:fs';
import { expect, test } from 'vitest';
import { shellQuote } from '../../../src/system/text.ts';
import { ETHOS, governed, type Sandbox } from '../../support/sandbox.ts';

const COMMAND = 'git commit --no-verify -m x';
const STORE = '.git/coding-ethos-hooks/exceptions';

function hook(repo: Sandbox, command = COMMAND) {
  const payload = { hook_event_name: 'PreToolUse', tool_name: 'Bash', tool_input: { command }, cwd: repo.root };
  return repo.ethos(['agent-hook', 'claude'], { input: JSON.stringify(payload) }).stdout;
}

/** `script` gives the command a terminal. */
const inTerminal = (repo: Sandbox, args: string[], env = {}) =>
  repo.run('script', ['-qec', [process.execPath, ETHOS, ...args].map(shellQuote).join(' '), '/dev/null'], { env });

const idIn = (answer: string) => /ethos allow (\w+)/.exec(answer)[1];

test('a denial says what, which principle and what to run instead', () => {
  const reason = JSON.parse(hook(governed())).hookSpecificOutput.permissionDecisionReason as string;
  expect(reason.split('\n')).toEqual([
    'ethos denied this: git commit --no-verify would skip the hooks [git.hook_bypass]',
    expect.stringMatching(/^Principle: /),
    expect.stringContaining('with the hooks on'),
    'Instead: git commit -m x',
    expect.stringContaining('ethos allow'),
  ]);
});

test('a person lets exactly the denied call through, once, and that is recorded', () => {
  const repo = governed();
  const id = idIn(hook(repo));
  expect(repo.ethos(['allow']).stdout).toContain(`${id}  ${COMMAND}`);
  expect(inTerminal(repo, ['allow', id], { USER: 'dev', CURSOR_TRACE_ID: '1' }).all).toContain('Allowed once');
  expect(hook(repo, `${COMMAND}y`)).toContain('"deny"');
  expect(hook(repo)).not.toContain('"deny"');
  expect(hook(repo)).toContain('"deny"');
  const [record] = fs.readdirSync(repo.path(`${STORE}/used`));
  expect(JSON.parse(repo.read(`${STORE}/used/${record}`))).toMatchObject({ subject: COMMAND, by: 'dev' });
});

test('a command can be allowed before it is tried, and the grant expires', () => {
  const repo = governed();
  inTerminal(repo, ['allow', '--command', COMMAND]);
  expect(hook(repo)).not.toContain('"deny"');
  inTerminal(repo, ['allow', '--command', COMMAND]);
  const file = `${STORE}/granted/${fs.readdirSync(repo.path(`${STORE}/granted`))[0]}`;
  repo.write({ [file]: repo.read(file).replace(/"granted":"\d{4}/, '"granted":"2020') });
  expect(hook(repo)).toContain('"deny"');
});

test('an agent cannot grant an exception', () => {
  const repo = governed();
  const id = idIn(hook(repo));
  expect(repo.ethos(['allow', id])).toMatchObject({ status: 2, stderr: expect.stringContaining('not a terminal') });
  expect(inTerminal(repo, ['allow', id], { CLAUDECODE: '1' }).status).toBe(2);
  expect(hook(repo, `env -u CLAUDECODE script -qec 'ethos allow ${id}' /dev/null`)).toContain('"deny"');
  expect(hook(repo)).toContain('"deny"');
});

test('a damaged note does not hide the others', () => {
  const repo = governed().write({ [`${STORE}/denied/damaged.json`]: '{"version":1}' });
  const id = idIn(hook(repo));
  expect(repo.ethos(['allow'])).toMatchObject({ status: 0, stdout: expect.stringContaining(id) });
});
