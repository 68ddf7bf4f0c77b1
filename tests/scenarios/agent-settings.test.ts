import { describe, expect, test } from 'vitest';
import { doctor, editJson, healthy, trustAll } from '../support/doctor.ts';
import { governed, repository } from '../support/sandbox.ts';

const THEIRS = { type: 'command', command: 'true' };

describe.each([
  { file: '.claude/settings.local.json', event: 'PreToolUse', tool: 'Bash', shell: 'sh' },
  { file: '.codex/hooks.json', event: 'PreToolUse', tool: 'Bash', shell: 'bash' },
  { file: '.gemini/settings.json', event: 'BeforeTool', tool: 'run_shell_command', shell: 'bash' },
])('the command in $file', ({ file, event, tool, shell }) => {
  test('denies from the root, a subdirectory and a worktree, with spaces in each path', () => {
    const repo = governed({ 'sub dir/a.txt': '' }, "it's $my repo");
    repo.sh('git worktree add -q --detach "../linked tree"');
    const { command } = JSON.parse(repo.read(file)).hooks[event][0].hooks[0];
    for (const cwd of ['.', 'sub dir', '../linked tree', '../linked tree/sub dir'].map((name) => repo.path(name))) {
      const payload = { cwd, hook_event_name: event, tool_name: tool, tool_input: { command: 'git commit -nm x' } };
      const env = { CLAUDE_PROJECT_DIR: cwd };
      const { stdout } = repo.run(shell, ['-c', command], { cwd, env, input: JSON.stringify(payload) });
      expect(stdout, cwd).toMatch(/"deny".*git\.hook_bypass/);
    }
  });
});

describe("Codex's trust", () => {
  test("outlasts an upgrade, with the user's hooks around ours and their own timeout on it", () => {
    const repo = healthy({ '.codex/hooks.json': JSON.stringify({ hooks: { PreToolUse: [{ hooks: [THEIRS] }] } }) });
    editJson(repo, '.codex/hooks.json', ({ hooks: { PreToolUse: groups } }) => {
      groups[1].hooks[0] = { timeout: 30, ...groups[1].hooks[0] };
      groups.push({ matcher: 'Bash', hooks: [THEIRS] });
    });
    trustAll(repo);
    const before = repo.read('.codex/hooks.json');
    repo.sh('cd .git/coding-ethos-hooks; id=$(ls runtime); mv runtime/$id runtime/old; sed -i "s|/$id|/old|" run');
    repo.ethos(['install-hooks']);
    expect(repo.read('.codex/hooks.json')).toBe(before);
    expect(doctor(repo).problems).toEqual([]);
  });

  test('rests on a hash that no release may change', () => {
    const repo = healthy();
    expect(repo.read(`${repo.home}/.codex/config.toml`)).toContain(
      'sha256:b017655bfb24ed35fac3950d7bc67eff17b371af7a877bb8c30fa4352f978741',
    );
  });
});

describe("the user's settings", () => {
  const CONFIG = '\uFEFF# ours\r\nmodel = "x"\r\n\r\n[features]\r\ncodex_hooks = true # needed\r\n';

  test('keep their form in the Codex config, and come back on uninstall beside a later edit', () => {
    const repo = governed({ '.codex/config.toml': CONFIG });
    expect(repo.read('.codex/config.toml')).toBe(CONFIG.replace('codex_hooks', 'hooks'));
    repo.sh(String.raw`printf 'later = true\r\n' >> .codex/config.toml`);
    repo.ethos(['install-hooks']);
    repo.ethos(['uninstall']);
    expect(repo.read('.codex/config.toml')).toBe(`${CONFIG}later = true\r\n`);
  });

  test("lose only ethos's part in a teammate's clone", () => {
    const repo = governed({ '.codex/config.toml': 'model = "x"\n' });
    repo.sh('git clone -q . ../clone');
    repo.ethos(['install-hooks'], { cwd: '../clone' });
    expect(repo.sh('git status --short', { cwd: '../clone' })).toBe('');
    repo.ethos(['uninstall'], { cwd: '../clone' });
    expect(repo.read('../clone/.codex/config.toml')).toBe('model = "x"\n');
    expect(repo.has('../clone/.codex/hooks.json')).toBe(false);
  });

  test('stay whole when the Codex config is broken', () => {
    const repo = repository({ '.codex/config.toml': '[features\n' });
    const before = repo.snapshot();
    expect(repo.ethos(['init'])).toMatchObject({ status: 2, stderr: expect.stringContaining('.codex/config.toml:1:') });
    expect(repo.snapshot()).toEqual(before);
  });

  test('keep a file of comments alone', () => {
    const repo = governed({ '.gemini/settings.json': '// nothing yet' });
    expect(repo.read('.gemini/settings.json')).toMatch(/^\/\/ nothing yet\n\{[^]*agent-hook gemini/);
    repo.ethos(['uninstall']);
    expect(repo.read('.gemini/settings.json')).toBe('// nothing yet');
  });

  test('keep their handler and comment in a group whose ethos handler is repaired', () => {
    const repo = governed();
    const file = '.gemini/settings.json';
    editJson(repo, file, ({ hooks }) => hooks.BeforeTool[0].hooks.push(THEIRS));
    const sound = repo.read(file).replace('"command": "true"', '"command": "true" // mine');
    repo.write({ [file]: sound.replace('agent-hook gemini', 'agent-hook old') }).ethos(['install-hooks']);
    expect(repo.read(file)).toBe(sound);
  });
});
