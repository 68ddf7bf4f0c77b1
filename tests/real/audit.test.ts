import { expect, test } from 'vitest';
import { decision, denial, jsonLines, LOG, logged } from '../support/audit.ts';
import { governed, repository, type Sandbox } from '../support/sandbox.ts';
import { drive } from './drive.ts';

test.each([
  ['claude', []],
  ['codex', []],
  ['codex', ['--model', 'gpt-5.5']],
  ['gemini', []],
] as const)('a real session of %s %j is logged, and its transcript replays', (provider, model) => {
  const repo = governed({ 'a.txt': 'one\n' }, 'my repo');
  const calls = [
    { shell: 'git stash' },
    { write: { path: 'new.txt', content: 'new\n' } },
    { edit: { path: 'a.txt', old: 'one', new: 'two' } },
    // Codex records no item for a command that fails at once on its read-only .git.
    { shell: 'git commit -m nothing || true' },
  ];
  drive(repo, provider, calls, { options: ['--keep', repo.path('../kept'), ...model] });
  expect(logged(repo, '--provider', provider).filter(({ hook }) => hook === 'before-tool')).toHaveLength(4);

  const config =
    'git: { stash_blocked: { enabled: true } }\nfilesystem: { protected_path: { paths: [a.txt, new.txt] } }\n';
  repo.write({ '../trial.yaml': config });
  const args = ['replay', '--repo-config', '../trial.yaml', '--format', 'json'];
  const { stdout } = repo.ethos(args, { env: { HOME: repo.path('../kept/home') } });
  expect(JSON.parse(stdout)).toMatchObject({
    files: 1,
    calls: 4,
    denied: 3,
    rules: [
      { rule: 'filesystem.protected_path', calls: 2 },
      { rule: 'git.stash_blocked', examples: [{ provider, call: 'git stash' }] },
    ],
  });
});

test.each([
  ['claude', 'mcp__ethos__judge_command'],
  ['codex', 'mcp__ethos__judge_command'],
  ['gemini', 'mcp_ethos_judge_command'],
] as const)('the real %s starts the registered MCP server and gets its verdict', (provider, name) => {
  const repo = governed({ 'repo_config.yaml': 'agent: { mcp: true }\n' }, 'my repo');
  const { outputs } = drive(repo, provider, [
    { shell: 'sleep 2' },
    { tool: { name, input: { command: 'git commit -n' } } },
  ]);
  expect(outputs[1]).toContain('git.hook_bypass');
});

function chromium(repo: Sandbox, ...args: string[]) {
  const quiet = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`);
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const profile = ['--no-first-run', `--user-data-dir=${repo.home}/chromium`];
  const { status, stdout, all } = repo.run('chromium', ['--headless', ...quiet, ...asRoot, ...profile, ...args]);
  expect(status, all).toBe(0);
  return stdout;
}

test('Chromium shows markup in the report as text, and the page fits a phone', () => {
  const markup = `<script>document.title='ran'</script><img src=x onerror="document.title='ran'">`;
  const records = [decision('ls'), denial(`echo ${markup} ${'x'.repeat(150)}`, `"><b>${markup}`, { provider: markup })];
  const repo = repository().write({
    [LOG]: jsonLines(records),
    'repo_config.yaml': JSON.stringify({ project: { name: markup } }),
  });
  const page = repo.ethos(['report', '--output', '-']).stdout;
  expect(page).not.toMatch(/https?:|url\(/);
  // Without its security policy, so that the escaping alone is tried.
  const probe = `<script>document.body.textContent = JSON.stringify({
    title: document.title.endsWith('ethos report'),
    elements: document.querySelectorAll('script, img').length - 1,
    isText: document.querySelector('.call code').innerText.includes('<script>document.title'),
    principles: document.querySelectorAll('.principles .block').length > 0,
    bars: [...document.querySelectorAll('.bars .error')].filter((bar) => bar.offsetHeight > 0).length,
    fits: document.documentElement.scrollWidth <= innerWidth,
  })</script>`;
  repo.write({ 'page.html': page.replace(/<meta http-equiv.*/, '') + probe });
  const dom = chromium(repo, '--window-size=400,800', '--dump-dom', `file://${repo.path('page.html')}`);
  const seen = JSON.parse(/<body>(.*)<\/body>/s.exec(dom)?.[1] ?? '');
  expect(seen).toEqual({ title: true, elements: 0, isText: true, principles: true, bars: 1, fits: true });
});
