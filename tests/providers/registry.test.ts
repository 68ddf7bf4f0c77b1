// What holds for every line of the registry. A new provider is tested here without an edit.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../src/agent/guard/judge.ts';
import { compileFresh } from '../../src/bundle/store.ts';
import { findRepository, type Repository } from '../../src/git/repository.ts';
import type { ToolCall } from '../../src/model/tool-call.ts';
import { AGENTS, ALL_PROVIDERS } from '../../src/providers/all.ts';
import { stock } from '../../src/source/principles.ts';
import { doctor } from '../support/doctor.ts';
import { testInvocation } from '../support/invocation.ts';
import { repository } from '../support/sandbox.ts';

test('each folder of a provider is in the registry', () => {
  const entries = fs.readdirSync('src/providers', { withFileTypes: true });
  const folders = entries.filter((entry) => entry.isDirectory() && entry.name !== 'shared').map(({ name }) => name);
  expect(folders.sort()).toEqual(AGENTS);
});

test('the stock notes and hints are for agents of the registry', () => {
  const { notes, hints, hints_by_tag } = stock();
  const named = [notes, hints, ...Object.values(hints_by_tag)].flatMap((byAgent) => Object.keys(byAgent));
  expect(AGENTS).toEqual(expect.arrayContaining(named));
});

describe.each(ALL_PROVIDERS)('$name', ({ name, settingsFile, loadSetup }) => {
  test('the guard protects each file that holds its hooks', async () => {
    const repo = repository();
    const workspace = findRepository(testInvocation(), repo.root) as Repository;
    const bundle = await compileFresh(testInvocation(), repo.root);
    const decide = (call: ToolCall) => evaluate({ cwd: repo.root, call }, workspace, bundle);
    const files = (await loadSetup()).hookEdits.map(({ file }) => file);
    expect(files).toContain(settingsFile);
    for (const file of files) {
      const calls: ToolCall[] = [
        { kind: 'write', path: file, content: '' },
        { kind: 'shell', command: `rm ${file}` },
      ];
      repo.write({ [file]: '{}' });
      for (const call of calls)
        expect(await decide(call)).toMatchObject({
          verdict: 'deny',
          findings: [{ rule: 'filesystem.protected_path' }],
        });
    }
    expect(await decide({ kind: 'write', path: `${settingsFile}.notes`, content: '' })).toMatchObject({
      verdict: 'allow',
    });
  });

  test('its installed hook denies --no-verify, and uninstalling leaves nothing', () => {
    const repo = repository();
    expect(repo.ethos(['install-hooks', '--agents', name]).status).toBe(0);
    const { checks, status } = doctor(repo, ['doctor', '--agents', name]);
    expect(checks).toContainEqual({
      check: `${name}.probe`,
      status: 'ok',
      message: expect.stringContaining('denied `git commit --no-verify'),
    });
    expect(status).toBe(0);
    expect(repo.ethos(['uninstall']).status).toBe(0);
    expect(repo.run('git', ['status', '--porcelain', '--ignored']).stdout).toBe('');
  });
});
