import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { freshPrivateKey, governed, repository } from '../support/sandbox.ts';

const USER_FILES = {
  'AGENTS.md': '# Ours\r\n\r\nKeep this line.',
  'CLAUDE.md': '@AGENTS.md\n\nAnd this one.\n',
  '.claude/settings.local.json': '{"permissions":{"deny":["Bash(rm:*)"]}}',
  '.gemini/settings.json':
    '{\n\t// why\n\t"hooks": { "BeforeTool": [{ "hooks": [{ "type": "command", "command": "true" }] }] },\n}\n',
  'pyproject.toml': '[project]\nname = "demo"\n',
};

describe('init and uninstall', () => {
  test("keep the user's text and settings, and give back every byte", () => {
    const repo = repository(USER_FILES);
    repo.write({ '.git/hooks/pre-commit': '#!/bin/sh\necho mine >&2\n' }, 0o755);
    const before = [repo.snapshot(), repo.snapshot('.git/hooks'), repo.snapshot('.git/info')];

    expect(repo.ethos(['init']).stdout).toMatch(/Still to do:[^]*Codex: .*trust/);
    expect(repo.read('AGENTS.md')).toMatch(/^# Ours\r\n\r\nKeep this line\.\r\n\r\n<!-- coding-ethos:begin managed/);
    expect(repo.read('.gemini/settings.json')).toMatch(/\/\/ why[^]*"command": "true"[^]*agent-hook gemini/);
    expect(JSON.parse(repo.read('.claude/settings.local.json')).permissions.deny).toEqual(['Bash(rm:*)']);

    const installed = repo.snapshot();
    expect(repo.ethos(['init']).status).toBe(0);
    expect(repo.snapshot()).toEqual(installed);

    expect(repo.ethos(['uninstall']).status).toBe(0);
    expect(repo.ethos(['uninstall']).stdout).toContain('not installed');
    repo.sh('rm repo_ethos.yml repo_config.yaml');
    expect([repo.snapshot(), repo.snapshot('.git/hooks'), repo.snapshot('.git/info')]).toEqual(before);
  });

  test('keep a setting that was added after the install', () => {
    const repo = governed();
    repo.write({ '.gemini/settings.json': repo.read('.gemini/settings.json').replace('{', '{\n  "theme": "dark",') });
    repo.ethos(['uninstall']);
    expect(JSON.parse(repo.read('.gemini/settings.json'))).toEqual({ theme: 'dark' });
  });

  test('change nothing when one settings file is broken', () => {
    const repo = repository({ '.gemini/settings.json': '{\n  "a": }\n' });
    const before = repo.snapshot();
    const { status, stderr } = repo.ethos(['init']);
    expect(stderr).toContain('.gemini/settings.json:2:8: invalid JSON');
    expect(status).toBe(2);
    expect(repo.snapshot()).toEqual(before);
    expect(repo.has('.git/hooks/pre-commit')).toBe(false);
  });

  test('chain a hook that is a link to a tracked script, without writing through it', () => {
    const repo = repository().write({ 'scripts/hook': '#!/bin/sh\necho "ran $(basename "$0")" >&2\n' }, 0o755);
    fs.symlinkSync('../../scripts/hook', repo.path('.git/hooks/pre-commit'));
    repo.ethos(['init']);
    expect(repo.commit().stderr).toBe('ran pre-commit\n');
    repo.ethos(['uninstall']);
    expect(fs.readlinkSync(repo.path('.git/hooks/pre-commit'))).toBe('../../scripts/hook');
  });

  test('write nothing into a hooks directory that all repositories share', () => {
    const repo = repository();
    repo.sh('mkdir ~/hooks && git config --global core.hooksPath ~/hooks');
    expect(repo.ethos(['init']).stdout).toContain('for all of your repositories');
    expect(repo.sh('ls ~/hooks')).toBe('');
  });
});

describe('the installed pre-commit hook', () => {
  test('is silent on a clean commit, and stops a private key with its principle', () => {
    const repo = governed(undefined, "it's my repo");
    expect(repo.commit({ 'a.json': '{}' })).toMatchObject({ status: 0, all: '' });
    const { status, all } = repo.commit({ id: freshPrivateKey() });
    expect(all).toMatch(/secrets-stay-out[^]*id:1:1: error: a private key/);
    expect(status).toBe(1);
  });

  test('answers an agent in TOON', () => {
    const { all } = governed().commit({ 'a.json': '{' }, { env: { CLAUDECODE: '1' } });
    expect(all).toMatch(/^version: 1\nstatus: fail\nfindings\[1\]/);
  });

  test('follows a change to the config without a new install', () => {
    const repo = governed();
    expect(repo.commit({ 'a.json': '{' }).status).toBe(1);
    expect(repo.commit({ 'repo_config.yaml': 'syntax:\n  file_syntax: warn\n' }).status).toBe(0);
  });

  test('runs in a linked worktree, and with no node on PATH', () => {
    const repo = governed();
    repo.sh('git worktree add -q ../linked && mkdir ~/bin && ln -s "$(command -v git)" "$(command -v sh)" ~/bin');
    repo.write({ '../linked/id': freshPrivateKey() }).sh('git add id', { cwd: '../linked' });
    const { all } = repo.git(['commit', '-m', 'Key'], { cwd: '../linked', env: { PATH: `${repo.home}/bin` } });
    expect(all).toContain('security.private_key');
  });
});
