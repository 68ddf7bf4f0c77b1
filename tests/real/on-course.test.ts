import { expect, test } from 'vitest';
import { auditRecords, Conversation, LINTED } from '../support/conversation.ts';
import { governed } from '../support/sandbox.ts';
import { drive, PROVIDERS } from './drive.ts';
import { withTools } from './toolbox.ts';

test.each(PROVIDERS)('the real %s hears advice, a loop warning and one refusal, and then ends', (provider) => {
  const repo = governed(LINTED, 'my repo').write({ 'draft.txt': 'BAD draft\n' });
  const again = { shell: 'ls missing.txt' };
  const calls = [{ write: { path: 'notes.txt', content: 'BAD word\n' } }, again, again, again];
  const { outputs, context, exit } = drive(repo, provider, calls);
  const seen = [...outputs, context].join('\n');
  expect(seen).toMatch(/new findings after your edit of notes\.txt[^]*Use kinder words/);
  expect(seen).toMatch(/same result 3 times.*agent\.loop_guard/);
  expect(context).toMatch(/you are not done yet[^]*notes\.txt:1: found BAD word/);
  expect(seen).not.toContain('BAD draft');
  // The second attempt to stop is the last.
  expect(auditRecords(repo).filter(({ hook }) => hook === 'stop')).toHaveLength(2);
  expect(exit).toBe(0);
});

test("ruff's new findings reach the agent after an edit and at the stop, and the user's do not", () => {
  const repo = withTools({ 'repo_config.yaml': 'tools: {ruff: true}\n', 'ruff.toml': 'lint.select = ["F"]\n' });
  repo.ethos(['install-hooks']);
  const talk = new Conversation(repo.write({ 'app.py': 'import os\n' }));
  talk.prompt();
  const said = [talk.write('app.py', 'import re\nimport os\n'), talk.stop().reason];
  for (const text of said) {
    expect(text).toMatch(/app\.py:1: `re` imported but unused \[ruff:F401\][^]*Principle: /);
    expect(text).not.toContain('`os`');
  }
});
