import fs from 'node:fs';
import { expect, test } from 'vitest';
import { claudeLine, codexLine, codexStart, decision, geminiLines, jsonLines, LOG } from '../../support/audit.ts';
import { repository, type Sandbox } from '../../support/sandbox.ts';

const BYPASS = 'git commit --no-verify -m x';
const OWN_RULE = `principles:
  additional:
    - id: structured-logs
      order: 900
      title: Structured logs
      directive: Log through the logger.
      body: Console output never reaches the log store.
      rules:
        - { id: no-console-log, files: ['**/*.ts'], content: 'console\\.log\\(', message: Use the logger. }
`;

function replayed(repo: Sandbox, ...args: string[]) {
  const { status, stdout, all } = repo.ethos(['replay', '--format', 'json', ...args]);
  expect(status, all).toBe(0);
  return JSON.parse(stdout);
}

const bash = (cwd: string, command: string) => claudeLine(cwd, 'Bash', { command });
const exec = (command: string) => codexLine({ type: 'CommandExecution', command: ['/bin/bash', '-lc', command] });

test("finds this repository's transcripts and no other's, and changes nothing", () => {
  const repo = repository({ 'sub/a.txt': 'a\n' });
  const { root, home } = repo;
  const claude = `${home}/.claude/projects/${root.replace(/\W/g, '-')}`;
  const repeated = bash(root, BYPASS);
  repo.write({
    [`${claude}/one.jsonl`]: `\uFEFF${jsonLines([repeated, bash(root, 'touch ran')]).replaceAll('\n', '\r\n')}{"type":"tool_use","cut`,
    [`${claude}/resumed.jsonl`]: jsonLines([repeated]),
    [`${claude}-sub/two/subagents/agent.jsonl`]: jsonLines([bash(`${root}/sub`, 'rm -rf ../.git')]),
    [`${claude}-2/other.jsonl`]: jsonLines([bash(`${root}-2`, BYPASS)]),
    [`${home}/.codex/sessions/2026/03/01/a.jsonl`]: jsonLines([
      codexStart(root),
      exec(`${root}/.git/coding-ethos-hooks/bin/git commit -n`),
    ]),
    [`${home}/.codex/sessions/2026/03/01/b.jsonl`]: jsonLines([codexStart(home), exec(BYPASS)]),
    [`${home}/.gemini/projects.json`]: JSON.stringify({ projects: { [root]: 'repo', [home]: 'other' } }),
    [`${home}/.gemini/tmp/repo/chats/session-1.jsonl`]: jsonLines(
      geminiLines('run_shell_command', { command: 'git commit -an' }),
    ),
    [`${home}/.gemini/tmp/repo/chats/session-0.json`]: JSON.stringify(
      { sessionId: 'old', messages: geminiLines('run_shell_command', { command: 'ls' }) },
      null,
      2,
    ),
    [`${home}/.gemini/tmp/other/chats/session-1.jsonl`]: jsonLines(
      geminiLines('run_shell_command', { command: BYPASS }),
    ),
  });
  const listing = () => repo.sh('find . -type f -printf "%p %s\\n" | sort');
  const before = listing();
  const result = replayed(repo);
  expect(result).toMatchObject({ files: 6, calls: 6, denied: 4 });
  expect(result.rules[0].examples.map(({ call }) => call)).toEqual([BYPASS, 'git commit -n', 'git commit -an']);
  expect(result.notes.join()).toMatch(/today's working tree.*1 line could not be read/);
  expect(replayed(repo, '--provider', 'gemini')).toMatchObject({ calls: 2, denied: 1 });
  expect(replayed(repo, '--since', '2026-03-02').calls).toBe(0);
  expect(listing()).toBe(before);
});

test('tries a new rule on edits whose text is on the disk by now, from another checkout', () => {
  const old = 'console.log("old");\n';
  const repo = repository({
    'a.ts': `${old}console.log(1);\nrun();\n`,
    'b.ts': 'console.log(2);\n',
    'c.ts': `${old}console.log(3);\n`,
  });
  const there = '/home/someone/checkout';
  const update = {
    type: 'update',
    unified_diff: `@@ -1,2 +1,2 @@\n ${old}-log(3);\n+console.log(3);\n`,
    move_path: null,
  };
  repo.write({
    '../trial.yml': OWN_RULE,
    '../past/claude.jsonl': jsonLines([
      claudeLine(there, 'Edit', { file_path: `${there}/a.ts`, old_string: 'print(1);', new_string: 'console.log(1);' }),
      claudeLine(there, 'Edit', {
        file_path: `${there}/a.ts`,
        old_string: `${old}walk();`,
        new_string: `${old}run();`,
      }),
      claudeLine(there, 'Write', { file_path: `${there}/b.ts`, content: 'console.log(2);\n' }),
    ]),
    '../past/codex.jsonl': jsonLines([
      codexStart(there),
      codexLine({ type: 'FileChange', changes: { [`${there}/c.ts`]: update } }),
    ]),
  });
  expect(replayed(repo, '../past')).toMatchObject({ calls: 4, denied: 0 });
  const { rules } = replayed(repo, '../past', '--repo-ethos', '../trial.yml', '--rule', 'structured-logs');
  expect(rules).toMatchObject([
    {
      calls: 3,
      examples: ['a', 'b', 'c'].map((name) => ({ call: expect.stringContaining(`${repo.root}/${name}.ts`) })),
    },
  ]);
  expect(repo.ethos(['replay', '--rule', 'structured-logs']).stderr).toContain('no such rule is on');
});

test('a past write counts although the file holds that very text today', () => {
  const repo = repository({ 'a.bak': 'a\n', 'kept.txt': 'kept\n' });
  const calls = [
    claudeLine(repo.root, 'Write', { file_path: 'a.bak', content: 'a\n' }),
    bash(repo.root, 'echo kept > kept.txt'),
    bash(repo.root, 'touch kept.txt'),
  ];
  repo.write({
    'repo_ethos.yml': `${OWN_RULE}        - { id: no-backups, path: '**/*.bak', message: Use git. }\n`,
    'repo_config.yaml': 'filesystem: { protected_path: { paths: [kept.txt] } }\n',
    '../past.jsonl': jsonLines(calls),
  });
  expect(replayed(repo, '../past.jsonl').rules).toMatchObject([
    { rule: expect.stringContaining('no-backups'), calls: 1 },
    { rule: 'filesystem.protected_path', calls: 1 },
  ]);
});

test('reads the calls in a huge line, wherever its escapes fall', () => {
  const repo = repository();
  const lines = [0, 1, 2, 3, 4].flatMap((shift) =>
    geminiLines(
      'run_shell_command',
      { command: `${BYPASS}${shift}` },
      'x'.repeat(shift) + '\x01"é\\'.repeat(250_000),
    ).slice(2),
  );
  const huge = claudeLine(repo.root, 'Write', { content: 'line\n'.repeat(4_000_000), file_path: '.git/config' });
  repo.write({ '../huge.jsonl': jsonLines([...lines, huge]) });
  expect(replayed(repo, '../huge.jsonl')).toMatchObject({ calls: 6, denied: 6, partial: 1 });
});

test('replays the audit log, and refuses a file that is no transcript', () => {
  const repo = repository();
  const records = [
    decision('git stash'),
    decision('', { kind: 'write', targets: ['.git/hooks/pre-commit'] }),
    decision('', { kind: 'patch', targets: ['README.md', 'data.json'] }),
  ];
  repo.write({ [LOG]: jsonLines(records), '../trial.yaml': 'git: { stash_blocked: { enabled: true } }\n' });
  expect(replayed(repo, '--audit')).toMatchObject({ calls: 3, denied: 1, partial: 2 });
  expect(repo.ethos(['replay', '--audit', '--repo-config', '../trial.yaml']).stdout).toMatch(
    /would deny 2[^]*git.stash_blocked/,
  );
  expect(fs.readFileSync(repo.path(LOG), 'utf8')).toBe(jsonLines(records));
  for (const file of ['README.md', 'absent.jsonl'])
    expect(repo.ethos(['replay', file])).toMatchObject({ status: 2, stderr: expect.stringContaining(file) });
});

test('a folder without transcripts does not pass for good news', () => {
  expect(repository().ethos(['replay', '.']).stdout).toContain('Found no transcript in .');
});
