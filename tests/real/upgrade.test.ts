// What a team stored with a released ethos opens whole in this build. Add each release to RELEASES, and remove none.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { shellQuote } from '../../src/system/text.ts';
import { askHook } from '../support/agent-hook.ts';
import { auditRecords, Conversation } from '../support/conversation.ts';
import { ETHOS, freshPrivateKey, OUTER_ENV, PROJECT, repository, type Sandbox } from '../support/sandbox.ts';
import { cached } from './install.ts';
import { CACHE } from './tools.ts';

const RELEASES = ['275d1eb'];
const STATE = '.git/coding-ethos-hooks';
const BYPASS = 'git commit --no-verify -m x';
const CONFLICT = ['<<<<<<< ours', 'a', '=======', 'b', '>>>>>>> theirs', ''].join('\n');

const USERS_FILES = {
  'AGENTS.md': '# Guide\r\n\r\nKeep functions short.\r\n',
  '.claude/settings.local.json': '{\n\t"permissions": { "allow": ["Bash(ls)"] }\n}\n',
  '.codex/config.toml': '# mine\n[features]\nhooks = false\n',
  'notes.txt': 'one\n',
};
const SOURCES = {
  'repo_ethos.yml': `repo: { name: shop }
principles:
  additional:
    - id: stable-migrations
      order: 100
      title: Migrations are stable
      directive: Never edit a merged migration.
      body: Deployed databases have run it.
`,
  'policy/ethos.yaml':
    'format: { trailing_whitespace: block }\ngate: { link: [.env] }\nchecks: { own: { run: ["true"] } }\n',
};

/** A shallow clone has no such commit. The test then shows as skipped, and never as passed. */
const hasCommit = (commit: string) =>
  spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: PROJECT }).status === 0;

/** The path of that release's `ethos`, built from its own sources and lock file. */
function build(commit: string) {
  cached(`release-${commit}`, [commit], (folder) => {
    const script = 'git archive "$0" | tar -x -C "$1" && cd "$1" && npm ci --include=dev && rm -rf node_modules';
    execFileSync('sh', ['-c', script, commit, folder], { cwd: PROJECT, env: OUTER_ENV, stdio: ['ignore', 2, 2] });
  });
  return path.join(CACHE, `release-${commit}`, 'dist/ethos.cjs');
}

/** `script` gives the command a terminal, which `ethos allow` asks for. */
function inTerminal(repo: Sandbox, program: string, args: string[]) {
  const line = [process.execPath, program, ...args].map(shellQuote).join(' ');
  return repo.sh('script -qec "$LINE" /dev/null', { env: { LINE: line } });
}

/** Adopts the release, and works with it as a person and as an agent. */
function usedWith(release: string) {
  const repo = repository(USERS_FILES);
  repo.write({ '.git/hooks/pre-commit': '#!/bin/sh\necho ran >> "$HOME/own-hook"\n' }, 0o755).write(SOURCES);
  const untouched = repo.snapshot();
  inTerminal(repo, release, ['install-hooks']);
  inTerminal(repo, release, ['generate', '--repo-config', 'policy/ethos.yaml']);
  expect(repo.commit().status).toBe(0);
  expect(repo.commit({ 'key.pem': freshPrivateKey() }).status).toBe(1);
  repo.sh('git rm -qf key.pem');
  expect(repo.commit({ 'notes.txt': 'spaces \n' }).status).toBe(1);
  repo.sh('git reset -q --hard');

  expect(askHook(repo, 'claude', 'git push --force origin main').denial).toBeDefined();
  inTerminal(repo, release, ['allow', '--command', BYPASS]);
  const compacted = new Conversation(repo);
  compacted.prompt('Port the lexer.');
  compacted.send('PreCompact');
  // Without its journal, only the stored digest can tell what that conversation was about.
  repo.sh(`rm -r ${STATE}/conversations/*`);

  // The user's own uncommitted fault must not be held against the agent whose turn is under way.
  repo.write({ 'notes.txt': CONFLICT });
  const working = new Conversation(repo);
  working.prompt('Add a file.');
  return { repo, untouched, compacted, working };
}

describe.each(RELEASES)('from %s', (commit) => {
  test.skipIf(!hasCommit(commit))('an upgrade loses nothing, and an uninstall restores every byte', () => {
    const release = build(commit);
    const { repo, untouched, compacted, working } = usedWith(release);
    const [before, records] = [repo.snapshot(), auditRecords(repo)];

    expect(repo.ethos(['install-hooks']).status).toBe(0);
    expect(repo.read(`${STATE}/run`)).toContain(fs.readFileSync(path.join(PROJECT, 'dist/build-id'), 'utf8'));
    // Codex trusts a hash of the hook's command, so the agents' settings may not change either.
    expect(repo.snapshot()).toEqual(before);
    expect(repo.ethos(['generate', '--check', '--repo-config', 'policy/ethos.yaml'])).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(repo.ethos(['log']).stdout).toContain('security.private_key');

    expect(JSON.stringify(compacted.send('SessionStart', { source: 'compact' }))).toContain('Port the lexer.');
    working.shell('echo two >> notes.txt; echo "spaces " > new.txt');
    const { reason } = working.stop();
    expect(reason).toContain('format.trailing_whitespace');
    expect(reason).not.toContain('merge_conflict');
    repo.sh('rm new.txt; git checkout -q notes.txt');

    expect(repo.ethos(['allow']).stdout).toContain('git push --force origin main');
    expect(askHook(repo, 'claude', BYPASS).denial).toBeUndefined();
    expect(askHook(repo, 'claude', BYPASS).denial).toContain('git.hook_bypass');

    repo.sh('rm ~/own-hook');
    expect(repo.commit({ 'notes.txt': 'spaces \n' }).stderr).toContain('format.trailing_whitespace');
    expect(repo.commit({ 'notes.txt': 'two\n' })).toMatchObject({ status: 0, all: '' });
    expect(repo.read(`${repo.home}/own-hook`)).toContain('ran');
    expect(auditRecords(repo).slice(0, records.length)).toEqual(records);

    const imported = path.join(repo.home, 'imported.yml');
    inTerminal(repo, ETHOS, ['import', 'ETHOS.md', '--primary', imported]);
    expect(repo.read(imported)).toContain('id: stable-migrations');

    expect(repo.write({ 'notes.txt': 'one\n' }).ethos(['uninstall']).status).toBe(0);
    expect(repo.snapshot()).toEqual(untouched);
    expect(repo.read('.git/hooks/pre-commit')).toContain('own-hook');
  });
});
