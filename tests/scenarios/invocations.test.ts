// Calls that share one process.
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { check } from '../../src/commands/check.ts';
import { findRepository } from '../../src/git/repository.ts';
import { writeTree } from '../../src/git/trees.ts';
import { inTemporaryDirectory } from '../../src/system/interrupts.ts';
import { newInvocation, NO_STREAMS } from '../../src/system/invocation.ts';
import { runProgram } from '../../src/system/programs.ts';
import { ETHOS, repository, Sandbox, scratchDirectory } from '../support/sandbox.ts';

const SLOWLY = { timeout: 20_000 };

function isRunning(pid: string) {
  try {
    return process.kill(Number(pid), 0);
  } catch {
    return false;
  }
}

/** Its check waits until the other call's check has started too, then fails with what it was given. */
function meetingRepository(name: string, other: string, meeting: string) {
  const repo = repository({ 'repo_config.yaml': 'checks:\n  meet: { run: [meet], timeout_seconds: 20 }\n' }, name);
  const script = `#!/bin/sh
touch ${meeting}/${name}
until [ -e ${meeting}/${other} ]; do sleep 0.05; done
echo "the program of ${name} has WHO=$WHO"
exit 1
`;
  repo.write({ [`${repo.home}/bin/meet`]: script }, 0o755);
  Object.assign(repo.env, { PATH: `${repo.home}/bin:${repo.env.PATH}`, WHO: name });
  return repo;
}

async function checkStaged(repo: Sandbox, now: number) {
  let printed = '';
  const streams = { ...NO_STREAMS, write: (_: string, text: string) => void (printed += text) };
  const clock = { now: () => now, elapsed: () => 0 };
  await check(newInvocation({ directory: repo.root, env: repo.env, streams, clock }), [], { staged: true });
  return { printed, logged: JSON.parse(repo.sh('cat .coding-ethos/*/*.jsonl')) };
}

test('two calls at once keep their own directory, environment, output and clock', async () => {
  const meeting = scratchDirectory();
  const first = meetingRepository('first', 'second', meeting);
  const second = meetingRepository('second', 'first', meeting);
  Object.assign(first.env, {
    GIT_INDEX_FILE: first.path('.git/other-index'),
    CLAUDECODE: '1',
    ETHOS_PROFILE: 'strict',
  });
  first.write({ 'first.json': '{ \n' }).sh('git read-tree HEAD && git add first.json');
  second.write({ 'second.json': '{ \n' }).sh('git add second.json');
  const before = { ...process.env };

  const [one, two] = await Promise.all([checkStaged(first, Date.UTC(2001, 0)), checkStaged(second, Date.UTC(2002, 0))]);

  expect(one.printed).toContain('the program of first has WHO=first');
  expect(one.printed).toContain('first.json');
  expect(one.printed).not.toContain('second.json');
  expect(one.logged).toMatchObject({ provider: 'claude', time: '2001-01-01T00:00:00.000Z' });
  expect(two.printed).toContain('the program of second has WHO=second');
  expect(two.printed).toContain('second.json');
  expect(two.printed).not.toContain('first');
  expect(two.logged.time).toBe('2002-01-01T00:00:00.000Z');
  expect(two.logged.provider).toBeUndefined();
  const profileKey = (repo: Sandbox) => JSON.parse(repo.read('.git/coding-ethos-hooks/bundles/main.json')).key;
  expect(profileKey(first)).toContain('"strict"');
  expect(profileKey(second)).not.toContain('"strict"');
  expect({ ...process.env }).toEqual(before);
});

test('the signal ends a running program and removes its temporary folder', async () => {
  const box = new Sandbox();
  const temporary = scratchDirectory();
  const controller = new AbortController();
  const env = { ...box.env, TMPDIR: temporary };
  const invocation = newInvocation({ directory: box.root, env, signal: controller.signal });
  const argv = ['sh', '-c', `echo $$ > ${box.path('pid')}; exec sleep 60`];
  const work = inTemporaryDirectory(invocation, (cwd) => runProgram(invocation, argv, { cwd, env, timeoutSeconds: 0 }));
  await expect.poll(() => box.has('pid') && box.read('pid'), SLOWLY).toBeTruthy();
  expect(fs.readdirSync(temporary)).toHaveLength(1);

  controller.abort(new Error('cancelled'));

  await expect(work).rejects.toThrow('cancelled');
  expect(isRunning(box.read('pid'))).toBe(false);
  expect(fs.readdirSync(temporary)).toEqual([]);
});

test('a cancelled MCP call ends its programs, and the server goes on', async () => {
  const pids = scratchDirectory();
  const slow = (name: string) => `  ${name}: { run: [sh, -c, 'touch ${pids}/$$; exec sleep 60'] }\n`;
  const repo = repository({ 'repo_config.yaml': `checks:\n${slow('one')}${slow('two')}` }).write({ 'a.txt': 'a\n' });
  const client = new Client({ name: 'test', version: '1' });
  const server = { command: process.execPath, args: [ETHOS, 'mcp'], cwd: repo.root, env: repo.env };
  await client.connect(new StdioClientTransport(server));
  onTestFinished(() => client.close());
  const controller = new AbortController();
  const call = client.callTool({ name: 'check_files', arguments: {} }, undefined, { signal: controller.signal });
  await expect.poll(() => fs.readdirSync(pids), SLOWLY).not.toEqual([]);

  controller.abort();

  await expect(call).rejects.toThrow();
  await expect.poll(() => fs.readdirSync(pids).filter(isRunning), SLOWLY).toEqual([]);
  expect(await client.callTool({ name: 'judge_command', arguments: { command: 'ls' } })).toMatchObject({
    isError: false,
  });
});

test("writing the index's tree fetches nothing in a sparse partial clone", () => {
  const origin = repository({ 'a.txt': 'a\n', 'far/b.txt': 'b\n' });
  origin.sh('git config uploadpack.allowFilter true');
  const clone = new Sandbox();
  clone.sh(`git clone -q --filter=blob:none --sparse file://${origin.root} .; echo more >> a.txt; git add a.txt`);
  const missing = () => clone.sh("git rev-list --objects --missing=print HEAD | grep '^?'");
  const before = missing();
  const found = findRepository(newInvocation({ directory: clone.root, env: clone.env }), '.');

  const tree = found && writeTree(found);

  expect(missing()).toBe(before);
  expect(tree).toBe(clone.sh('git write-tree').trim());
});
