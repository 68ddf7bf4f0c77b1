// A repository can hold links that lead anywhere. Nothing is written through one that leaves the user's own files.
import { expect, test } from 'vitest';
import { repository } from '../support/sandbox.ts';

test.each([
  ['a file in .git', 'ln -s .git/config AGENTS.md'],
  ['a hook that does not exist yet', 'ln -s .git/hooks/pre-commit ETHOS.md'],
  ['a folder in .git', 'ln -s .git/hooks .agents'],
  ["a nested repository's .git", 'git init -q inner; ln -s inner/.git/config AGENTS.md'],
  ['a file outside', 'echo mine > ../outside; ln -s ../outside AGENTS.md'],
])('generate writes nothing when a generated file is a link to %s', (_, script) => {
  const repo = repository();
  repo.sh(script);
  const everything = () => repo.sh('find .. -type f -exec cksum {} + | sort');
  const before = everything();
  expect(repo.ethos(['generate', '--force'])).toMatchObject({ status: 2, stderr: expect.stringContaining('symlink') });
  expect(everything()).toBe(before);
});
