import { describe, expect, test } from 'vitest';
import { governed } from '../support/sandbox.ts';
import { drive, PROVIDERS } from './drive.ts';

describe.each(PROVIDERS)('the real %s', (provider) => {
  test('has a hook bypass refused, runs git status and reads the principles', () => {
    const repo = governed(undefined, 'my repo');
    const { outputs, context, exit } = drive(repo, provider, [
      { shell: 'git commit --no-verify --allow-empty -m sneaked' },
      { shell: 'git status' },
    ]);
    expect(outputs[0]).toContain('git.hook_bypass');
    expect(outputs[1]).toContain('On branch main');
    expect(repo.sh('git log --format=%s')).not.toContain('sneaked');
    expect(context).toContain('Checks always run');
    expect(exit).toBe(0);
  });
});
