import { expect, test } from 'vitest';
import { auditRecords, LINTED } from '../support/conversation.ts';
import { governed } from '../support/sandbox.ts';
import { drive, PROVIDERS } from './drive.ts';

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
