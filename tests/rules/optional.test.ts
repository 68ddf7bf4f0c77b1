// The rules of the strict profile, and those that a repository asks for.
import { expect, test } from 'vitest';
import type { ToolCall } from '../../src/model/tool-call.ts';
import { KNOWN_AGENTS } from '../../src/providers/known-agents.ts';
import { loadSources } from '../../src/source/load.ts';
import { governed, repository } from '../support/sandbox.ts';
import { judgeIn, write } from './support.ts';

const fetch = (url: string): ToolCall => ({ kind: 'fetch', urls: [url] });
const mcp = (name: string): ToolCall => ({ kind: 'mcp', name });
const read = (file: string): ToolCall => ({ kind: 'read', paths: [file] });

interface Case {
  rule: string;
  config: string;
  denied: (string | ToolCall)[];
  allowed: (string | ToolCall)[];
}

const CASES: Case[] = [
  {
    rule: 'shell.background_git',
    config: 'profile: strict',
    denied: ['git push &', 'timeout 5 git commit -m x', { kind: 'shell', command: 'git push', isBackground: true }],
    allowed: ['git commit -m "a & b" && git push', 'timeout 5 git fetch', 'sleep 1 & git push'],
  },
  {
    rule: 'shell.dangerous_command',
    config: 'profile: strict',
    denied: ['rm -rf dist', 'rm -f --recursive dist', 'chmod 777 /tmp/x'],
    allowed: ['rm -r dist', 'echo rm -rf'],
  },
  {
    rule: 'filesystem.protected_branch_write',
    config: 'filesystem: { protected_branch_write: { branches: [main] } }',
    denied: [write('a.txt'), 'echo x >> README.md', 'mkdir lib', 'git add .', 'git stash', 'git mv README.md b'],
    allowed: [
      write('docs/plans/a.md'),
      'git switch -c work && touch a',
      'echo x > /tmp/a',
      'mkdir dist && touch dist/a',
      'git stash list',
      'cat README.md 2>/dev/null',
    ],
  },
  {
    rule: 'shell.forbidden_strings',
    config: 'shell: { forbidden_strings: { strings: [Drop Table], exempt_paths: [old/] } }',
    denied: ['psql -c "DROP TABLE a"', "psql -c 'drop 'table", 'psql --file=wipe.sql', 'psql < wipe.sql'],
    allowed: ['psql -f old/wipe.sql', 'cat README.md repo_config.yaml', 'rm wipe.sql'],
  },
  {
    rule: 'shell.forbidden_strings',
    config: 'go: { text: { forbidden_strings: [HACK] } }',
    denied: [write('a.py', '# hack\n')],
    allowed: [write('a.md', 'hack\n'), write('a.py', 'x = 1\n')],
  },
  {
    rule: 'filesystem.outside_write',
    config: 'filesystem: { outside_write: { allow: [~/notes] } }',
    denied: ['echo x >> ~/.bashrc', write('/etc/motd'), write('../beside.txt'), 'mkdir ~/new'],
    allowed: ['echo x > ~/notes/a', write('/tmp/a.txt'), 'ls > /dev/null', 'cat /etc/passwd', write('a.txt')],
  },
  {
    rule: 'filesystem.secret_read',
    config: 'filesystem: { secret_read: block }',
    denied: [read('.env'), read('api/.env.local'), 'cat .e*', 'grep KEY .env', 'wc < .env', 'cat ~/.ssh/id_rsa'],
    allowed: [
      read('.env.example'),
      'cp .env.example .env',
      'ls -l .env',
      'grep .env .gitignore',
      'jq .key a.json',
      'cat ~/.ssh/id_rsa.pub',
      'git check-ignore .env',
    ],
  },
  {
    rule: 'shell.allowed_commands',
    config: 'shell: { allowed_commands: { commands: [ls, git status, npm run *] } }',
    denied: ['make', 'git log', 'ls $(whoami)', 'npm install', 'ls | sort', '$(ls)'],
    allowed: ['cd src && ls -l; echo done', 'git --no-pager status -s', 'npm run build'],
  },
  {
    rule: 'agent.allowed_domains',
    config: 'agent: { allowed_domains: { domains: [docs.test] } }',
    denied: [
      fetch('https://other.test/docs.test'),
      fetch('https://docs.test@other.test/'),
      fetch('https://mydocs.test'),
      fetch('https://docs.test\\@other.test'),
      'curl -s other.test/a',
      'wget https://docs.test.other.test',
      'curl "$(pick-url)"',
      'wget -nv other.test',
    ],
    allowed: [
      fetch('https://API.docs.test:8443/a'),
      'curl -o a.json "https://docs.test/$(date)"',
      'curl localhost:3000',
      'wget -r -np -l 2 -w 1 -A pdf --limit-rate 200k https://docs.test/a',
    ],
  },
  {
    rule: 'agent.mcp_tools',
    config: 'agent: { mcp_tools: { allow: [notes, mcp__my-db__read_*], deny: [notes/delete] } }',
    denied: [mcp('notes/delete'), mcp('mail/send'), mcp('my-db/write')],
    allowed: [mcp('notes/echo'), mcp('my_db/read_rows')],
  },
  {
    rule: 'filesystem.pii_scrubber',
    config: 'filesystem: { pii_scrubber: { literals: [build-host-7] } }',
    denied: [write('a.txt', 'see /home/mkarlsson/a\n'), write('a.txt', 'on build-host-7')],
    allowed: [write('a.txt', 'https://a.test/home/page/ and /home/user/a')],
  },
  {
    rule: 'filesystem.license_header',
    config: "filesystem: { license_header: { required: ['SPDX-License-Identifier: MIT'] } }",
    denied: [write('a.py', 'x = 1\n')],
    allowed: [write('a.py', '# SPDX-License-Identifier: MIT\n'), write('a.json'), write('__init__.py', '')],
  },
  {
    rule: 'filesystem.required_ignores',
    config: 'filesystem: { required_ignores: { paths: [dist/, local] } }',
    denied: [write('local/a.txt')],
    allowed: [write('dist/a.txt'), write('locale/a.txt')],
  },
];

test.each(CASES)('$rule with $config', async ({ rule, config, denied, allowed }) => {
  const repo = repository({
    'README.md': 'Never drop table.\n',
    '.gitignore': 'dist/\n.env\n',
    '.env': 'KEY=1\n',
    'wipe.sql': 'DROP TABLE a;\n',
    'old/wipe.sql': 'DROP TABLE a;\n',
  });
  const standard = await judgeIn(repo);
  const { rules } = await judgeIn(repo, config);
  expect(loadSources(repo.root, KNOWN_AGENTS, { env: {} }).warnings).toEqual([]);
  for (const call of denied) {
    expect.soft(await rules(call), JSON.stringify(call)).toContain(rule);
    expect.soft(await standard.rules(call), JSON.stringify(call)).toEqual([]);
  }
  for (const call of allowed) expect.soft(await rules(call), JSON.stringify(call)).not.toContain(rule);
});

test('options do not turn on a rule that is switched off beside them', async () => {
  const { rules } = await judgeIn(repository(), 'agent: { mcp_tools: { enabled: false, deny: [notes] } }');
  expect(await rules(mcp('notes/echo'))).toEqual([]);
});

test('what ethos generates passes the strict profile', () => {
  const repo = governed({ 'app.py': '"""An app."""\n', 'repo_config.yaml': 'profile: strict\n' });
  expect(repo.ethos(['check', '--all', '--only', 'filesystem', 'shell'])).toMatchObject({ status: 0 });
});

test('a denied stash offers a commit only where work would be put away', async () => {
  const { judge } = await judgeIn(repository({ 'a.txt': '' }), 'git: { stash_blocked: block }');
  expect((await judge('git stash -u')).message).toContain('git switch -c wip');
  expect(await judge('git stash pop')).toMatchObject({ verdict: 'deny', message: expect.not.stringContaining('wip') });
});
