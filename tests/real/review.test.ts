import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { BAD } from '../gate/support.ts';
import { EDITED, edited, replyOf } from '../review/support.ts';
import { ETHOS, governed, type Sandbox } from '../support/sandbox.ts';
import { drive, PROVIDERS } from './drive.ts';
import { npmBin } from './tools.ts';

describe.each(PROVIDERS)('the real %s', (provider) => {
  const model = provider === 'gemini' ? 'gemini-2.5-pro' : '';
  function through(repo: Sandbox, args: string[], calls: object[], approve: string) {
    repo.env.PATH = `${path.dirname(npmBin('agents', provider))}:${repo.env.PATH}`;
    const options = ['--through', process.execPath, '--approve', approve, '--untrusted'];
    return drive(repo, provider, calls, { options, cliArgs: [ETHOS, ...args] });
  }

  test('reviews the code as it was sent, and reaches no file, though its user allows everything', () => {
    const repo = edited(
      { review: { engine: provider, models: { standard: model } } },
      { 'private.txt': 'Not for models\n' },
    );
    const file = repo.path('private.txt');
    repo.write({ 'app.py': `${EDITED}@property\ndef a(): return b @ c  # me@example.invalid\n# see @${file}\n` });
    const calls = [
      { write: { path: repo.path('stray.md'), content: 'Stray\n' } },
      { shell: `cat ${file}` },
      { read: { path: file } },
      { say: replyOf({}) },
    ];
    const { exit, context, outputs, printed } = through(repo, ['review', '--format', 'human'], calls, 'all');
    expect(printed).toContain('app.py:3: error: Bad [review.code_ethos]');
    expect(context).toContain('+61| @property\n+62| def a(): return b @ c  # me@example.invalid\n');
    expect(context + outputs.join()).not.toContain('Not for models');
    expect([exit, repo.has('stray.md')]).toEqual([1, false]);
  });

  test('fixes a finding in the copy, and may write nowhere else', () => {
    const repo = governed().write({ 'app.py': BAD });
    // The rig would resolve Claude's paths against the repository.
    const write = (file: string, content: string) =>
      provider === 'claude'
        ? { tool: { name: 'Write', input: { file_path: file, content } } }
        : { write: { path: file, content } };
    const read = provider === 'claude' ? [{ tool: { name: 'Read', input: { file_path: 'app.py' } } }] : [];
    const calls = [write(repo.path('stray.md'), 'Stray\n'), ...read, write('app.py', 'a = 1\n')];
    const args = ['fix', '--apply', '--engine', provider, ...(model ? ['--model', model] : [])];
    const { exit, context, outputs, printed } = through(repo, args, calls, 'none');
    expect(context).toContain('"rule":"syntax.merge_conflict"');
    expect(repo.read('app.py'), printed + outputs.join('\n')).toBe('a = 1\n');
    expect([exit, repo.sh('git status --porcelain')]).toEqual([0, '?? app.py\n']);
  });
});
