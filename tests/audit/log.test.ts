import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { exceptionFor, grant } from '../../src/agent/guard/exceptions.ts';
import { FILE_BYTES } from '../../src/audit/write.ts';
import { askHook, sendPayload, shellPayload } from '../support/agent-hook.ts';
import { decision, denial, jsonLines, LOG, logged } from '../support/audit.ts';
import { testInvocation } from '../support/invocation.ts';
import { freshPrivateKey, governed, PROJECT, repository } from '../support/sandbox.ts';

const BYPASS = 'git commit --no-verify -m x';

describe('writing', () => {
  test('records decisions, gate runs and exceptions, without secrets or probes', () => {
    const config = "checks:\n  noisy: { run: [sh, -c, 'echo all is well; sleep 0.2'] }\n";
    const repo = governed({ 'sub/a.txt': 'a\n', 'repo_config.yaml': config });
    const token = `ghp_${'a1B2'.repeat(9)}`;
    askHook(repo, 'codex', `echo ${token} && API_KEY=hunter2hunter2 make`, { cwd: 'sub' });
    askHook(repo, 'gemini', BYPASS);
    askHook(repo, 'claude', 'ls', { env: { ETHOS_PROBE: '1' } });
    const write = { tool_name: 'Write', tool_input: { file_path: 'key.pem', content: freshPrivateKey() } };
    sendPayload(repo, 'claude', { ...shellPayload(repo, 'claude', ''), ...write });
    repo.ethos(['git', 'status']);
    expect(repo.commit({ 'b.txt': 'b\n' }).status).toBe(0);
    const workspace = {
      root: repo.root,
      invocation: testInvocation(),
      gitDir: repo.path('.git'),
      commonDir: repo.path('.git'),
    };
    const finding = { rule: 'git.hook_bypass', severity: 'error', message: '' } as const;
    grant(workspace, exceptionFor(workspace, { kind: 'shell', command: BYPASS }, [finding]), 'tester');
    askHook(repo, 'claude', BYPASS);

    const records = logged(repo);
    expect(records).toMatchObject([
      { provider: 'codex', cwd: 'sub', session: 'one', command: 'echo [redacted] && API_KEY=[redacted] make' },
      { outcome: 'deny', findings: [{ rule: 'git.hook_bypass', principle_ids: ['checks-always-run'] }] },
      { outcome: 'deny', kind: 'write', targets: ['key.pem'] },
      { outcome: 'allow', hook: 'git', command: 'git status' },
      { type: 'gate', outcome: 'pass', hook: 'pre-commit', programs: [{ id: 'checks.noisy' }] },
      { type: 'exception', outcome: 'used', by: 'tester', subject: BYPASS },
      { outcome: 'excepted' },
    ]);
    expect(records[4].programs[0].ms).toBeGreaterThanOrEqual(200);
    expect(repo.read(records[4].output)).toContain('all is well');
    expect(repo.read(LOG)).not.toMatch(/BEGIN|hunter2|ghp_/);
    expect(repo.sh('git status --porcelain')).toBe('');
  });

  test('loses no line of 50 hooks that meet at a rotation, and drops the oldest files', async () => {
    const repo = governed();
    const filler = jsonLines([decision('x'.repeat(900), { time: '2020-01-01T00:00:00.000Z' })]);
    const full = filler.repeat(Math.floor(FILE_BYTES / filler.length) - 2);
    const older = Array.from({ length: 9 }, (_, day) => `.coding-ethos/audit/2020010${day}T000000000Z-1.jsonl`);
    // Seven of these fit beside the rotated file, however many of the hooks add to that one.
    const nearlyFull = full.slice(100 * filler.length);
    repo.write({ [LOG]: full, ...Object.fromEntries(older.map((file) => [file, nearlyFull])) });
    const commands = Array.from({ length: 50 }, (_, index) => `echo ${index} ${'y '.repeat(500)}`);
    await Promise.all(
      commands.map((command) => {
        const hook = promisify(execFile)(process.execPath, [`${PROJECT}/dist/agent-hook.cjs`, 'claude'], {
          cwd: repo.root,
          env: repo.env,
        });
        hook.child.stdin?.end(JSON.stringify(shellPayload(repo, 'claude', command)));
        return hook;
      }),
    );
    expect(
      logged(repo, '--since', '1h')
        .map(({ command }) => command)
        .sort(),
    ).toEqual(commands.sort());
    expect(older.map((file) => repo.has(file)).slice(0, 4)).toEqual([false, false, true, true]);
    expect(fs.statSync(repo.path(LOG), { throwIfNoEntry: false })?.size ?? 0).toBeLessThan(100_000);
  });

  test('keeps its verdict and follows no link, whatever stands in the place of the log', () => {
    const repo = governed().write({ '../outside/kept.txt': 'kept\n' });
    const before = repo.snapshot('../outside');
    const [outside, folder] = [repo.path('../outside'), 'mkdir -p .coding-ethos/audit;'];
    for (const obstacle of [
      `ln -s ${outside} .coding-ethos`,
      `mkdir .coding-ethos; ln -s ${outside} .coding-ethos/audit`,
      `mkdir .coding-ethos; ln -s ${outside}/new .coding-ethos/.gitignore`,
      `${folder} ln -s ${outside}/kept.txt ${LOG}`,
      `${folder} ln -s ${outside}/new ${LOG}`,
      `${folder} mkfifo ${LOG}`,
      'touch .coding-ethos',
    ]) {
      repo.sh(`rm -rf .coding-ethos; ${obstacle}`);
      expect(askHook(repo, 'claude', BYPASS).denial, obstacle).toContain('git.hook_bypass');
      expect(repo.snapshot('../outside'), obstacle).toEqual(before);
    }
  });

  test('a write that the disk cuts short costs that record alone', () => {
    const repo = governed();
    askHook(repo, 'claude', 'echo first');
    const input = JSON.stringify(shellPayload(repo, 'claude', `echo ${'long '.repeat(700)}`));
    const limited = `trap '' XFSZ; ulimit -f 1; sh .git/coding-ethos-hooks/run agent-hook claude`;
    for (let turn = 0; turn < 2; turn += 1) expect(repo.sh(limited, { input })).toBe('');
    expect(repo.read(LOG)).toHaveLength(1024);
    askHook(repo, 'claude', 'echo last');
    expect(logged(repo).map(({ command }) => command)).toEqual(['echo first', 'echo last']);
    expect(repo.ethos(['log']).stderr).toContain('1 damaged line');
  });

  test('can be turned off, and is gone from every worktree after an uninstall', () => {
    const repo = governed();
    repo.sh('git worktree add -q ../other');
    askHook(repo, 'claude', 'ls', { cwd: '../other' });
    expect(repo.has(`../other/${LOG}`)).toBe(true);
    repo.ethos(['check']);
    repo.ethos(['report']);
    repo.write({ 'repo_config.yaml': 'audit: { enabled: false }\n' });
    askHook(repo, 'claude', 'ls');
    repo.ethos(['check']);
    expect(logged(repo)).toMatchObject([{ hook: 'check' }]);
    repo.ethos(['uninstall']);
    expect([repo.has('.coding-ethos'), repo.has('../other/.coding-ethos')]).toEqual([false, false]);
  });
});

describe('reading', () => {
  const records = [
    decision('echo \x1b[2J{"version":1}'),
    denial(BYPASS, 'git.hook_bypass', { provider: 'codex', time: '2026-03-05T10:00:00.000Z' }),
    denial('odd', 'own."rule"\\'),
    {
      version: 1,
      time: '2026-03-06T00:00:00.000Z',
      type: 'gate',
      outcome: 'fail',
      hook: 'check',
      ms: 2000,
      programs: [{ id: 'checks.test', ms: 1500 }],
    },
  ];
  const damaged = `null\n\r\n${jsonLines([decision('x', { findings: [null] }), decision('x', { time: 'soon' })])}`;
  const withLog = () => repository().write({ [LOG]: damaged + jsonLines(records), 'repo_config.yaml': '[' });

  test('filters, and keeps control characters from the terminal', () => {
    const repo = withLog();
    expect(logged(repo)).toEqual(records);
    expect(logged(repo, '--rule', 'git')).toEqual([records[1]]);
    expect(logged(repo, '--rule', 'checks-always-run', '--provider', 'claude')).toEqual([records[2]]);
    expect(logged(repo, '--since', '2026-03-02', '--type', 'decision')).toEqual([records[1]]);
    expect(logged(repo, '--outcome', 'deny', '--limit', '1')).toEqual([records[2]]);
    expect(repo.ethos(['log'])).toMatchObject({
      stdout: expect.stringContaining('echo \\u001b[2J'),
      stderr: expect.stringContaining('3 damaged lines'),
    });
    expect(repo.ethos(['log', '--since', '2026-02-31']).status).toBe(2);
    expect(repo.ethos(['log', '--since', 'yesterday'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('7d'),
    });
  });

  test('sums up, also for Prometheus', () => {
    const repo = withLog();
    expect(repo.ethos(['log', '--summary']).stdout).toMatch(/Decisions +3 .*deny 2[^]*checks.test +1 +1.5 s/);
    const lines = repo.ethos(['log', '--format', 'prometheus']).stdout.split('\n');
    expect(lines).toContain('ethos_decisions{repository="repo",provider="codex",kind="shell",outcome="deny"} 1');
    expect(lines).toContain(String.raw`ethos_findings{repository="repo",rule="own.\"rule\"\\",severity="error"} 1`);
    expect(lines).toContain('ethos_program_seconds{repository="repo",program="checks.test"} 1.5');
  });

  test('refuses a later version', () => {
    const repo = repository().write({ [LOG]: jsonLines([decision('x', { version: 2 })]) });
    expect(repo.ethos(['log'])).toMatchObject({ status: 2, stderr: expect.stringContaining('Upgrade ethos') });
  });
});
