import fs from 'node:fs';
import { expect, test } from 'vitest';
import { AnswerStore } from '../../src/review/store.ts';
import { gated } from '../gate/support.ts';
import { Conversation, LINTED } from '../support/conversation.ts';
import { testInvocation } from '../support/invocation.ts';
import { governed, scratchDirectory, type Sandbox } from '../support/sandbox.ts';

const STATE = '.git/coding-ethos-hooks';

const rewriting = (change: (text: string) => string) => (file: string) =>
  fs.writeFileSync(file, change(fs.readFileSync(file, 'latin1')), 'latin1');

const DAMAGES = Object.entries({
  emptied: rewriting(() => ''),
  truncated: rewriting((text) => text.slice(0, text.length / 2)),
  zeroed: rewriting((text) => '\0'.repeat(text.length)),
  'of the wrong shape': rewriting(() => '{"version":1,"time":1,"kind":"step","keys":1,"violations":[]}'),
  hollowed: rewriting((text) => text.replace(/"(rules|values|violations|files|call)":/g, '"$1":{},"was":')),
  'a folder': (file: string) => {
    fs.rmSync(file);
    fs.mkdirSync(`${file}/inner`, { recursive: true });
  },
});

const filesBelow = (repo: Sandbox, folders: string) =>
  repo.sh(`find ${folders} -type f`, { cwd: STATE }).trim().split('\n');

test("the gate's caches are rebuilt after any damage, and a failure stays one", () => {
  const many = Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`d/${index}.txt`, 'text\n']));
  const repo = gated({}, { ...many, 'old.json': '{' });
  const check = () => repo.ethos(['check', '--all', '--format', 'json']);
  const first = check();
  expect(first.status).toBe(1);
  const files = filesBelow(repo, 'bundles cache');
  expect(files.join()).toMatch(/index-main/);
  for (const [name, damage] of DAMAGES) {
    for (const file of files) damage(repo.path(`${STATE}/${file}`));
    expect(check(), name).toEqual(first);
    expect(filesBelow(repo, 'bundles cache').sort(), name).toEqual(files.sort());
  }
  repo.sh('rm -r bundles cache; touch bundles cache', { cwd: STATE });
  expect(check()).toEqual(first);
  expect(filesBelow(repo, 'bundles cache').sort()).toEqual(files.sort());
});

test('an agent is still sent back with its finding when the state of its conversation is damaged', () => {
  const repo = governed(LINTED);
  for (const [name, damage] of DAMAGES) {
    const talk = new Conversation(repo);
    talk.prompt();
    talk.write('a.txt', 'BAD by the agent\n');
    talk.send('PreCompact');
    for (const file of filesBelow(repo, 'conversations continuation')) damage(repo.path(`${STATE}/${file}`));
    expect(talk.stop()?.reason, name).toContain('BAD by the agent');
    repo.sh('rm a.txt');
    talk.prompt('Try once more.');
    expect(JSON.stringify(talk.send('SessionStart', { source: 'compact' })), name).toContain('Try once more.');
  }
});

test.each(DAMAGES)('an answer of the review that is %s is asked for again', (_, damage) => {
  const folder = scratchDirectory();
  const store = new AnswerStore(testInvocation(), folder, 60);
  store.set('key', []);
  damage(`${folder}/key.json`);
  expect(store.get('key')).toBeUndefined();
  store.set('key', []);
  expect(store.get('key')).toEqual([]);
});
