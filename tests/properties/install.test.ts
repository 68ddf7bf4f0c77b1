import fc from 'fast-check';
import { expect, test } from 'vitest';
import { repository } from '../support/sandbox.ts';
import { runs } from './settings.ts';

const OWN_HOOK = { hooks: { PreToolUse: [{ matcher: 'Bash', hooks: [{ type: 'command', command: 'mine' }] }] } };
const json = ['{}', '{\n\t"a": 1\n}\n', `${JSON.stringify(OWN_HOOK, null, 4)}\n`, '{ // mine\n "hooks": {} }'];
const markdown = ['', '# Mine\n\nText', '---\na: b\n---\n@AGENTS.md\n'];
const CONTENTS = {
  'AGENTS.md': markdown,
  'CLAUDE.md': markdown,
  '.claude/settings.local.json': json,
  '.gemini/settings.json': json,
  '.codex/config.toml': ['# mine\n', '[features]\ncodex_hooks = true # old\n', 'features.other = 1'],
  '.git/info/exclude': ['', 'mine'],
  '.git/hooks/pre-push': ['#!/bin/sh\nexit 0\n'],
  'ruff.toml': ['line-length = 70\n'],
  'app.py': ['print(1)\n'],
};

test('install, then uninstall, leaves every byte as it was', { timeout: 0 }, () => {
  const choices = Object.entries(CONTENTS).map(([file, texts]) => [file, fc.constantFrom(...texts)] as const);
  const files = fc.record(Object.fromEntries(choices), { requiredKeys: [] });
  fc.assert(
    fc.property(files, fc.constantFrom('\n', '\r\n'), (chosen, lineEnd) => {
      const texts = Object.entries(chosen).map(([file, text]) => [file, text.replaceAll('\n', lineEnd)]);
      const repo = repository().write(Object.fromEntries(texts));
      const state = () => [
        repo.snapshot(),
        repo.snapshot('.git/hooks'),
        repo.snapshot('.git/info'),
        repo.sh('ls .git'),
      ];
      const before = state();
      for (const command of ['generate', 'install-hooks', 'install-hooks', 'uninstall'])
        expect(repo.ethos([command]), command).toMatchObject({ status: 0 });
      expect(state()).toEqual(before);
    }),
    { ...runs(8), endOnFailure: true },
  );
});
