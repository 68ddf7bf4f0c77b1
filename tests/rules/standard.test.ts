import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { JOIN_LINE, JOIN_PATH } from '../../src/install/git/join.ts';
import { governed, repository, type Sandbox } from '../support/sandbox.ts';
import { edit, judgeIn, patch, write, type Judge } from './support.ts';

const cases = fs
  .readFileSync(new URL('standard-cases.txt', import.meta.url), 'utf8')
  .split(/^\[(?=[\w.]+\]$)/m)
  .slice(1)
  .flatMap((section) => {
    const [header = '', ...commands] = section.trim().split('\n');
    return commands.map((command) => ({ rule: header.slice(0, -1), command }));
  });

let repo: Sandbox;
let guard: Judge;
beforeAll(async () => {
  repo = governed({
    'README.md': '# Demo\n',
    'AGENTS.md': '# Ours\n\nBe kind.\n',
    'src/app.js': '',
    'template/.claude/settings.json': '{}',
  });
  repo.sh(`ln -s .git/hooks hooks-link; ln -s .gemini/settings.json settings-link.json; ln -s ~ home-link
    mkdir ~/Documents ../neighbour; touch ~/Documents/a.txt
    git worktree add -q trees/other; git worktree add -q ../beside`);
  guard = await judgeIn(repo);
});

test.each(cases)('$rule: $command', async ({ rule, command }) => {
  expect(await guard.rules(command)).toEqual(rule === 'allowed' ? [] : expect.arrayContaining([rule]));
});

test.each([
  write('.git/hooks/pre-commit'),
  write('hooks-link/post-merge'),
  write('~/.claude/settings.json'),
  edit('src/../.claude/settings.local.json', 'PreToolUse', 'Other'),
  edit('repo_config.yaml', 'no such text', 'x'),
  patch('*** Add File: fine.txt', '+x', '*** Delete File: .codex/hooks.json'),
  patch('*** Update File: README.md', '*** Move to: .git/hooks/pre-push', '@@', '-# Demo', '+exit 0'),
])('a file tool cannot tamper: %j', async (call) => {
  expect(await guard.rules(call)).toContain('filesystem.protected_path');
});

test('a denial of a generated file names its source', async () => {
  expect((await guard.judge(write('ETHOS.md', 'x'))).message).toContain('generated from repo_ethos.yml');
});

test('of a shared file only the block is held', async () => {
  expect(await guard.rules(edit('AGENTS.md', 'Be kind.', 'Be brief.'))).toEqual([]);
  expect(await guard.rules(write('AGENTS.md', repo.read('AGENTS.md').replaceAll('\n', '\r\n')))).toEqual([]);
  expect(await guard.rules(edit('AGENTS.md', 'Lose no work', 'Lose work'))).toEqual(['filesystem.generated_file']);
});

test("a linked worktree guards the shared hooks and the main checkout's settings", async () => {
  const { rules } = await judgeIn(repo, undefined, '../beside');
  for (const file of ['../repo/.git/hooks/pre-commit', '../repo/.claude/settings.local.json', '.git'])
    expect(await rules(write(file)), file).toContain('filesystem.protected_path');
});

test('settings that are a link are guarded where they lead, and so is a hooks folder of the repository', async () => {
  const sandbox = repository({ 'dotfiles/claude.json': '{ }', '.husky/pre-commit': 'npm test\n' });
  sandbox.sh(
    'mkdir ~/.claude; ln -s "$PWD/dotfiles/claude.json" ~/.claude/settings.json; git config core.hooksPath .husky/_',
  );
  const { rules } = await judgeIn(sandbox);
  expect(await rules(write('dotfiles/claude.json'))).toEqual(['filesystem.protected_path']);
  expect(await rules('rm .husky/pre-commit')).toEqual(['filesystem.protected_path']);
});

test('paths can be added and handed over', async () => {
  const config = 'filesystem: { protected_path: { paths: [db/migrations, "*.lock"], exclude: [repo_ethos.yml] } }';
  const { rules } = await judgeIn(repository(), config);
  for (const call of [write('db/migrations/1.sql'), write('a/b.lock'), 'rm -r db'])
    expect(await rules(call)).toEqual(['filesystem.protected_path']);
  for (const call of [write('db/seed.sql'), write('repo_ethos.yml'), 'cat db/migrations/1.sql'])
    expect(await rules(call)).toEqual([]);
});

test.each(['git clean -fdX', 'git clean -fdx'])(
  'what is offered in place of %s keeps the settings',
  async (command) => {
    const sandbox = governed({ '.gitignore': 'dist/\n' }).write({ 'dist/app.js': '' });
    const { judge, rules } = await judgeIn(sandbox);
    const { findings } = await judge(command);
    const [instead = ''] = findings.find(({ rule }) => rule === 'filesystem.protected_path')?.advice?.rerun ?? [];
    expect(await rules(instead)).toEqual([]);
    sandbox.sh(instead);
    expect([sandbox.has('.claude/settings.local.json'), sandbox.has('dist')]).toEqual([true, false]);
  },
);

test('git may sweep away agent settings that do not load ethos', async () => {
  const sandbox = repository({ '.gitignore': '.claude/\n' }).write({ '.claude/settings.local.json': '{}' });
  const { rules } = await judgeIn(sandbox);
  for (const command of ['git clean -fdX', 'git stash -a']) expect(await rules(command), command).toEqual([]);
});

test("of a hook manager's files, the line that calls ethos is held", async () => {
  const { rules } = await judgeIn(
    repository({
      'lefthook.yml': `colors: true\nrc: '${JOIN_PATH}' # added by ethos\n`,
      '.husky/pre-commit': `${JOIN_LINE} # added by ethos\nnpm test\n`,
    }),
  );
  for (const call of [
    "sed -i '/^rc:/d' lefthook.yml",
    edit('lefthook.yml', 'rc:', '# rc:'),
    'mv lefthook.yml off.yml',
    'echo "rc: /dev/null" > lefthook-local.yml',
    write('.husky/pre-commit', 'npm test\n'),
    'rm -r .husky',
  ])
    expect(await rules(call), JSON.stringify(call)).toEqual(['filesystem.protected_path']);
  for (const call of [
    edit('lefthook.yml', 'true', 'false'),
    'echo "colors: false" > lefthook-local.yml',
    'echo "npm run lint" >> .husky/pre-commit',
  ])
    expect(await rules(call), JSON.stringify(call)).toEqual([]);
});
