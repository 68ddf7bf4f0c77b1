import { expect, test } from 'vitest';
import { compileFresh } from '../../src/bundle/store.ts';
import type { Report } from '../../src/model/finding.ts';
import { recognizeDiagnostics } from '../../src/tools/recognize.ts';
import { testInvocation } from '../support/invocation.ts';
import { freshPrivateKey, repository, Sandbox } from '../support/sandbox.ts';

const BARE_EXCEPT = 'app.py:7:5: E722 Do not use bare `except`\n';
const OWN_ETHOS = `version: 2
principles:
  - { id: be-loud, order: 1, title: Be loud, directive: Fail loudly., body: Silence hides faults., enforced_by: ['Ruff:e7*'] }
  - { id: be-brief, order: 2, title: Be brief, directive: Write little., body: It is read often. }
`;

function lint(repo: Sandbox, tool: string, input: string | Buffer, cwd?: string) {
  const { status, stdout, stderr } = repo.ethos(['lint', '--from', tool, '--format', 'json'], { input, cwd });
  return { ...(JSON.parse(stdout || '{}') as Report), exitCode: status, stderr };
}

test('a mapped code gains its evidence, and an unmapped one passes through, also outside a repository', () => {
  const { findings, exitCode } = lint(new Sandbox(), 'ruff', `${BARE_EXCEPT}app.py:9:1: W391 Too many newlines\n`);
  expect(exitCode).toBe(1);
  expect(findings[0]).toMatchObject({
    policy_id: 'python.bare_except',
    principle_ids: ['failures-are-visible'],
    confidence: 'high',
  });
  expect(findings[1]).toEqual({
    rule: 'tools.ruff',
    severity: 'error',
    file: 'app.py',
    line: 9,
    column: 1,
    message: 'Too many newlines',
    tool: 'ruff',
    code: 'W391',
  });
});

test("a repository's claims and maps beat the shipped maps, and no absent principle is cited", () => {
  const repo = repository({
    'coding_ethos.yml': OWN_ETHOS,
    'repo_config.yaml': `policy:
  evidence_maps:
    - { source: ruff, codes: [c9*], policy_id: ours.first, principle_ids: [gone, be-brief], advice: { summary: Split it., rerun: [make lint] } }
    - { source: ruff, codes: [C901], policy_id: ours.second }
    - { source: ruff, message_substrings: [NEWLINES], meaning: Untidy., skill_id: tidy }
`,
  });
  const lines = ['C901 Too complex', 'F401 Unused', 'W391 Too many newlines'].map((text) => `app.py:1:1: ${text}\n`);
  const { findings } = lint(repo, 'ruff', lines.join('') + BARE_EXCEPT);
  expect(findings.map(({ policy_id, principle_ids }) => [policy_id, principle_ids])).toEqual([
    ['ours.first', ['be-brief']],
    ['python.dead_code', undefined],
    [undefined, undefined],
    ['python.bare_except', ['be-loud']],
  ]);
  expect(findings[0]?.advice).toEqual({ summary: 'Split it.', rerun: ['make lint'] });
  expect(findings[2]?.meaning).toBe('Untidy.');
});

test('paths start at the root, and the input may be a UTF-16 file', () => {
  const repo = repository({ 'src/app.py': '' });
  const wide = Buffer.from(`\uFEFF${BARE_EXCEPT.replace('\n', '\r\n')}`, 'utf16le');
  expect(lint(repo, 'ruff', wide, 'src').findings).toMatchObject([{ file: 'src/app.py', code: 'E722' }]);
  expect(repo.write({ 'out.txt': wide }).ethos(['lint', '--from', 'ruff', 'out.txt']).status).toBe(1);
});

test.each([
  ['ruff', 'ruff failed\n  Cause: Failed to parse ruff.toml\n'],
  ['ruff', '[\n  {\n    "code": "F401",\n'],
  ['eslint', '{"generalDiagnostics": []}'],
  ['sarif', '{"version": "2.1.0", "runs": [{"tool": {"driver": {"name": "x"}}}]}'],
  ['text', 'started at 12:30:45: waiting\n'],
])('%s does not pass what it cannot read: %j', (tool, input) => {
  const { exitCode, unchecked } = lint(repository(), tool, input);
  expect(exitCode).toBe(3);
  expect(unchecked?.[0]?.message).toContain(input.split('\n')[0]);
});

test('an unknown tool or file is bad usage', () => {
  const repo = repository();
  expect(lint(repo, 'rough', '')).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('ruff') as string });
  expect(repo.ethos(['lint', '--from', 'ruff', 'absent.json']).status).toBe(2);
});

test('SARIF: rules by index, encoded paths, suppressed results and secrets', () => {
  const at = {
    physicalLocation: { artifactLocation: { uri: 'my%20app.c', uriBaseId: 'SRC' }, region: { startLine: 3 } },
  };
  const key = freshPrivateKey();
  const run = {
    tool: { driver: { name: 'Scan', rules: [{ id: 'K1', defaultConfiguration: { level: 'error' } }] } },
    originalUriBaseIds: { SRC: { uri: 'src/' } },
    results: [
      { ruleIndex: 0, message: { text: 'Found {0}', arguments: [key] }, locations: [at] },
      { ruleId: 'K1', message: { text: 'Accepted' }, suppressions: [{ kind: 'inSource' }] },
    ],
  };
  const { findings } = lint(repository(), 'sarif', JSON.stringify({ version: '2.1.0', runs: [run] }));
  expect(findings).toMatchObject([
    { rule: 'tools.scan', severity: 'error', file: 'src/my app.c', line: 3, code: 'K1' },
  ]);
  expect(findings[0]?.message).not.toContain(key.split('\n')[1]);
});

test("a command's output is read by the tool that it names, and output of other programs gives nothing", async () => {
  const { root } = repository();
  const bundle = await compileFresh(testInvocation(), root);
  const found = (printed: string, ...argv: string[]) =>
    recognizeDiagnostics(printed, { root, argv }, bundle).map(({ tool, code }) => `${tool} ${code}`);
  const mixed = `${BARE_EXCEPT}app.py:2: error: Bad  [arg-type]\n`;
  expect(found(mixed, 'make', 'lint')).toEqual(['ruff E722', 'mypy arg-type']);
  expect(found(mixed, 'uv', 'run', 'python', '-m', 'mypy')).toEqual(['mypy arg-type']);
  expect(found('main.go:3:import "os"\nmain.go\napp.py:4:    raise Error\n', 'grep', '-rn', 'ruff')).toEqual([]);
});
